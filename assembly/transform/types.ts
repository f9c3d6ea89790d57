// The `types` option: text to JSON numbers and booleans.
import { argument, Buffer, BUFFER } from "../base/buffer";
import { byteAt, Char, isDigit, isWord, putWord, trimEnd, trimStart } from "../base/bytes";
import { formatNumber } from "../base/host";
import { scratch } from "../base/scratch";
import { Event } from "../base/tape";
import { Fault } from "../shared/faults";
import { Flag } from "../shared/tape";

export const CONVERTS = Flag.AsNumber | Flag.AsBoolean;

/** The text so far of each open element that has a type. @notInKey It is empty between records. */
export const typedText = changetype<Buffer>(memory.data(BUFFER));

export function resetTypes(): void {
  typedText.truncate(0);
}


@inline
export function skipDigits(at: usize, end: usize): usize {
  while (at < end && isDigit(byteAt(at))) at++;
  return at;
}

/** True for a decimal of at most 15 digits that JavaScript would print just so. */
function isPlainDecimal(start: usize, end: usize): bool {
  const whole = start + <usize>(byteAt(start) == Char.Dash);
  const point = skipDigits(whole, end);
  const belowOne = byteAt(whole) == Char.Zero;
  if (point == whole || (belowOne && point > whole + 1)) return false;
  if (point == end) return end - whole <= 15 && !(belowOne && whole > start);
  if (byteAt(point) != Char.Dot || point + 1 == end || skipDigits(point + 1, end) < end) return false;
  const belowMillionth = belowOne && end - point > 6 && isWord(point, 7, ".000000");
  return end - whole <= 16 && byteAt(end - 1) != Char.Zero && !belowMillionth;
}

/** True when `types: "auto"` converts this text, which is then its own JSON. */
export function isLiteral(start: usize, length: usize): bool {
  if (length - 1 > 16) return false;
  if (byteAt(start) <= Char.Colon) return isPlainDecimal(start, start + length);
  return isWord(start, length, "true") || isWord(start, length, "false");
}

function convertNumber(value: Event, start: usize, end: usize): bool {
  // Prices such as 7.50 are common enough to spare them the call to JavaScript.
  let plainEnd = end;
  const point = skipDigits(start + 1, end);
  if (point + 1 < end && byteAt(point) == Char.Dot) {
    while (byteAt(plainEnd - 1) == Char.Zero) plainEnd--;
    if (plainEnd == point + 1) plainEnd = point;
  }
  if (!isPlainDecimal(start, plainEnd)) {
    if (!formatNumber(start, end - start)) return false;
    start = argument.start;
    plainEnd = argument.end;
  }
  value.length = plainEnd - start;
  value.start = scratch.keep(start, value.length);
  return true;
}

function convertBoolean(value: Event, start: usize, length: usize): bool {
  const yes = isWord(start, length, "true") || isWord(start, length, "1");
  if (!yes && !isWord(start, length, "false") && !isWord(start, length, "0")) return false;
  return setLiteral(value, yes ? "true" : "false");
}

function setLiteral(value: Event, word: string): bool {
  value.start = scratch.reserve(5);
  scratch.next = putWord(value.start, word);
  value.length = scratch.next - value.start;
  return true;
}

/** Turns the event's value into a literal; false, with the value untouched, when it does not fit. */
export function convert(value: Event, type: i32): bool {
  const end = trimEnd(value.start, value.start + value.length);
  const start = trimStart(value.start, end);
  value.head |= Flag.Literal;
  if (start == end) return type & Flag.OrNull ? setLiteral(value, "null") : false;
  return type & Flag.AsNumber ? convertNumber(value, start, end) : convertBoolean(value, start, end - start);
}

export function mismatchOf(type: i32): Fault {
  return type & Flag.AsNumber ? Fault.NotANumber : Fault.NotABoolean;
}
