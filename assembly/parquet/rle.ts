// Parquet's hybrid of run lengths and bit packing, in which levels and dictionary indexes are written.
import { Buffer } from "../base/buffer";

export function putVarint(to: usize, value: usize): usize {
  for (; value > 0x7f; value >>= 7) store<u8>(to++, value | 0x80);
  store<u8>(to, value);
  return to + 1;
}

export function bitWidth(largest: u32): u32 {
  return 32 - clz(largest);
}

/** Packs the values from the lowest bit up, and pads them with zeros to a multiple of eight. */
export function packBits<T>(to: usize, at: usize, end: usize, width: u32): usize {
  const packedEnd = to + (((end - at) / sizeof<T>() + 7) >> 3) * width;
  let bits: u64 = 0;
  let filled: u32 = 0;
  for (; at < end; at += sizeof<T>()) {
    bits |= (<u64>load<T>(at)) << filled;
    filled += width;
    if (filled >= 32) {
      store<u32>(to, <u32>bits);
      to += 4;
      bits >>= 32;
      filled -= 32;
    }
  }
  for (; to < packedEnd; bits >>= 8) store<u8>(to++, <u8>bits);
  return packedEnd;
}

function putPacked<T>(to: usize, start: usize, end: usize, width: u32): usize {
  if (start == end) return to;
  const groups = ((end - start) / sizeof<T>() + 7) >> 3;
  return packBits<T>(putVarint(to, (groups << 1) | 1), start, end, width);
}

/** Appends the values, each a `T` that fits in `width` bits. */
export function appendHybrid<T>(output: Buffer, values: Buffer, width: u32): void {
  const end = values.end;
  // A run must save more than its own header and that of the packed values after it.
  const shortestRun = <usize>max<u32>(8, 32 / width) * sizeof<T>();
  let to = output.reserve((values.length / sizeof<T>() / 8 + 2) * (width + 4) + 16);
  let packedStart = values.start;
  for (let at = packedStart; at < end;) {
    const value = load<T>(at);
    let runEnd = at + sizeof<T>();
    while (runEnd < end && load<T>(runEnd) == value) runEnd += sizeof<T>();
    if (runEnd - at < shortestRun) {
      // Packed values come in groups of eight, so a run can start only after a whole group.
      at += 8 * sizeof<T>();
      continue;
    }
    to = putVarint(putPacked<T>(to, packedStart, at, width), ((runEnd - at) / sizeof<T>()) << 1);
    store<u32>(to, value);
    to += (width + 7) >> 3;
    at = packedStart = runEnd;
  }
  output.end = putPacked<T>(to, packedStart, end, width);
}
