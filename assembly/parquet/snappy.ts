// Snappy's raw format: the uncompressed length as a varint, and then literals and copies of earlier bytes.
import { copyBytes } from "../base/bytes";

const enum Tag {
  Literal = 0,
  /** 4 to 11 bytes from less than 2,048 bytes back, in two bytes. */
  NearCopy = 1,
  /** Up to 64 bytes from less than 65,536 bytes back, in three. */
  Copy = 2,
}

const MOST_HASH_BITS = 14;
/** For each hash of four bytes, the low 16 bits of the offset at which they were last seen. */
const lastSeen = memory.data(2 << MOST_HASH_BITS, 16);

/** Room enough for `compress`, whatever the bytes are. */
export function compressedBound(length: usize): usize {
  return 64 + length + length / 6;
}


@inline
function putLiteral(to: usize, from: usize, length: usize): usize {
  const stored = <u32>length - 1;
  if (stored < 60) {
    store<u8>(to++, (stored << 2) | Tag.Literal);
  } else {
    const lengthBytes = (39 - clz(stored)) >> 3;
    store<u8>(to, ((59 + lengthBytes) << 2) | Tag.Literal);
    store<u32>(to, stored, 1);
    to += 1 + lengthBytes;
  }
  if (length <= 16) store<v128>(to, load<v128>(from));
  else copyBytes(to, from, length);
  return to + length;
}


@inline
function putCopy(to: usize, distance: usize, length: usize): usize {
  for (; length > 64; to += 3) {
    store<u32>(to, (distance << 8) | (63 << 2) | Tag.Copy);
    length -= 64;
  }
  const isNear = i32(length - 4 < 8) & i32(distance < 2048);
  const near = ((distance & 0xff) << 8) | ((distance >> 8) << 5) | ((length - 4) << 2) | Tag.NearCopy;
  store<u32>(to, select<usize>(near, (distance << 8) | ((length - 1) << 2) | Tag.Copy, isNear));
  return to + 3 - isNear;
}

/** Where the bytes from `at` stop being those `distance` before them. */
@inline
function matchEnd(at: usize, distance: usize, end: usize): usize {
  for (; at < end; at += 16) {
    const different = i8x16.bitmask(i8x16.ne(load<v128>(at), load<v128>(at - distance)));
    if (different) {
      at += ctz(different);
      break;
    }
  }
  return min(at, end);
}

/** Writes literals and copies, without the length before them, so that several results can form one stream. */
export function compress(to: usize, start: usize, length: usize): usize {
  if (!length) return to;
  const end = start + length;
  const hashBits = min<u32>(MOST_HASH_BITS, 33 - clz(<u32>length));
  const shift = 32 - hashBits;
  memory.fill(lastSeen, 0, 2 << hashBits);
  let literal = start;
  let misses: usize = 32;
  for (let at = start + 1; at + 4 <= end;) {
    const four = load<u32>(at);
    const slot = (((four * 0x1e35a7bd) >> shift) << 1) as usize;
    const distance = (at - start - load<u16>(slot, lastSeen)) & 0xffff;
    store<u16>(slot, at - start, lastSeen);
    if (load<u32>(at - distance) != four || !distance) {
      // The longer nothing has matched, the larger the steps, so that random bytes cost little.
      at += misses++ >> 5;
      continue;
    }
    if (literal < at) to = putLiteral(to, literal, at - literal);
    literal = matchEnd(at + 4, distance, end);
    to = putCopy(to, distance, literal - at);
    at = literal;
    misses = 32;
    store<u16>(((load<u32>(at - 1) * 0x1e35a7bd) >> shift) << 1, at - 1 - start, lastSeen);
  }
  return literal < end ? putLiteral(to, literal, end - literal) : to;
}
