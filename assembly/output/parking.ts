// The compact writer may move an element's JSON once for each ancestor, which deep nesting would make
// quadratic. So every few levels a long value is parked aside behind a stub, and fetched back at the end.
import { Buffer, BUFFER, workspace } from "../base/buffer";
import { findByte } from "../base/bytes";
import { output } from "./json";

export const PARKING_LEVELS: usize = 16;
const LONG_VALUE: usize = 1024;
/** No JSON holds this byte. The value's offset and length follow it. */
const STUB_MARK = 1;
const STUB: usize = 9;
/** @notInKey It is empty between records. */
const parked = changetype<Buffer>(memory.data(BUFFER));

export function resetParking(): void {
  parked.truncate(0);
}

/** Returns the new end of the value. */
export function parkIfLong(start: usize, end: usize): usize {
  if (end - start < LONG_VALUE) return end;
  const span = ((<u64>(end - start)) << 32) | parked.length;
  parked.append(start, end - start);
  store<u8>(start, STUB_MARK);
  store<u64>(start, span, 1);
  return start + STUB;
}

/** Replaces every stub in the output from `start` on. */
export function unpark(start: usize): void {
  if (!parked.length) return;
  let at = parked.length;
  parked.append(start, output.end - start);
  at += parked.start;
  let end = parked.end;
  output.end = start;
  workspace.truncate(0);
  while (true) {
    const stub = findByte(at, end, STUB_MARK);
    output.append(at, stub - at);
    if (stub < end) {
      store<u64>(workspace.push(8), ((<u64>end) << 32) | (stub + STUB));
      at = parked.start + load<usize>(stub, 1);
      end = at + load<usize>(stub, 5);
    } else if (workspace.length) {
      at = load<usize>((workspace.end -= 8));
      end = load<usize>(workspace.end, 4);
    } else {
      return resetParking();
    }
  }
}
