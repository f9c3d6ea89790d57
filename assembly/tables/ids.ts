// `id()`. Its spelling is a format: docs/reference/fields.md describes it, and test/promises pins it.
import { Char, splat } from "../base/bytes";
import { addedByRepairs } from "../input/position";
import { bytesUpTo } from "../input/window";
import { Level } from "./levels";
import { program } from "./program";

/** @notInKey Ids are those of one pass, however the input was cut. */
namespace ids {
  /** The bytes of the input that this reader has jumped over. */
  export let skipped: f64 = 0;
  /** The reference whose elements are being numbered, and the last number. */
  export let reference: f64 = 0;
  export let serial: u32 = 0;
}

export function resetIds(): void {
  ids.skipped = 0;
  ids.reference = 0;
  ids.serial = 0;
}

export function skipInput(bytes: f64): void {
  ids.skipped += bytes;
}

/** How many bytes of UTF-8 come before this place in the window. */
@inline
export function offsetOf(at: usize): f64 {
  return bytesUpTo(at) + ids.skipped - addedByRepairs(at);
}

/** Numbers the elements that come from the reference at this offset. */
export function nextSerial(reference: f64): u32 {
  if (reference != ids.reference) ids.serial = 0;
  ids.reference = reference;
  return ++ids.serial;
}

/** It spells "0123456789abcdef". */
const HEXADECIMAL = memory.data<u64>([0x3736353433323130, 0x6665646362613938]);

/** A letter for the number of hexadecimal digits, and the digits. So a larger number sorts later as text. */
function putSortable(to: usize, number: u64): usize {
  const count = <usize>((67 - clz(number | 1)) >> 2);
  store<u8>(to, 0x60 + count);
  const bytes = i64x2.splat(bswap(number << (64 - 4 * <u64>count)));
  const nibbles = v128.shuffle<u8>(
    i8x16.shr_u(bytes, 4),
    v128.and(bytes, splat(15)),
    0,
    16,
    1,
    17,
    2,
    18,
    3,
    19,
    4,
    20,
    5,
    21,
    6,
    22,
    7,
    23,
  );
  store<v128>(to, i8x16.swizzle(load<v128>(HEXADECIMAL), nibbles), 1);
  return to + count + 1;
}

export function putId(to: usize, level: Level): usize {
  const prefix = program.idPrefix;
  // It is shorter than a vector.
  store<v128>(to, load<v128>(prefix.bytes + 1));
  to = putSortable(to + prefix.length - 1, <u64>level.offset);
  return level.serial ? putSortable(to, level.serial) : to;
}

export function putPosition(to: usize, position: u32): usize {
  let end = to + 1;
  for (let rest = position; rest > 9; rest /= 10) end++;
  for (let at = end; at > to; position /= 10) store<u8>(--at, Char.Zero + (position % 10));
  return end;
}
