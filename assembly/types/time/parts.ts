// The parts of the time that is being read. Each format copies them to their places in ISO 8601's form, unchecked,
// and they are then checked together.
import { Buffer, BUFFER } from "../../base/buffer";
import { byteAt, Char, isDigit } from "../../base/bytes";
import { Cell, give, skipDigits } from "../cell";

/** Places in `2024-01-31T09:30:00+01:00`. */
export const enum Part {
  Century = 0,
  Year = 2,
  Month = 5,
  Day = 8,
  DateEnd = 10,
  Hour = 11,
  Minute = 14,
  Second = 17,
  Offset = 19,
  OffsetHour = 20,
  OffsetMinute = 23,
  End = 25,
}

/** `0000-00-00T00:00:00Z00:00` */
// prettier-ignore
const blank = memory.data<u8>([48, 48, 48, 48, 45, 48, 48, 45, 48, 48, 84, 48, 48, 58, 48, 48, 58, 48, 48, 90, 48, 48, 58, 48, 48]);
export const parts = memory.data(48);

/** @temporary */
export namespace time {
  /** The text that is still to be read. Taking a part may move `at` past `end`, which then fails the whole. */
  export let at: usize = 0;
  export let end: usize = 0;
  export let fraction: usize = 0;
  export let fractionLength: usize = 0;
  /** 0 without an offset, 1 for `Z`, and 6 for `+01:00`. */
  export let offsetLength: usize = 0;
}

/** @temporary */
const joined = changetype<Buffer>(memory.data(BUFFER));

export function beginTime(start: usize, end: usize): void {
  time.at = start;
  time.end = end;
  time.fractionLength = time.offsetLength = 0;
  store<v128>(parts, load<v128>(blank));
  store<v128>(parts, load<v128>(blank, 16), 16);
}

/** The next byte, or 0 at the end. */
export function nextByte(): i32 {
  return time.at < time.end ? byteAt(time.at) : 0;
}

export function takeByte(byte: i32): bool {
  const isFound = nextByte() == byte;
  time.at += <usize>isFound;
  return isFound;
}

/** Takes two bytes for the part. It is always true, so that it can stand in a chain of conditions. */
export function takePart(part: Part): bool {
  store<u16>(parts + part, load<u16>(time.at));
  time.at += 2;
  return true;
}

export function takeFraction(): bool {
  time.fraction = time.at;
  if (!isDigit(nextByte())) return false;
  time.at = skipDigits(time.at, time.end);
  time.fractionLength = time.at - time.fraction;
  return true;
}

/** Takes `Z`, `+01`, `+0100` or `+01:00`. */
export function takeOffset(): bool {
  const sign = nextByte();
  if (sign == Char.Plus || sign == Char.Dash) {
    store<u8>(parts + Part.Offset, sign);
    time.offsetLength = Part.End - Part.Offset;
    time.at++;
    takePart(Part.OffsetHour);
    if (takeByte(Char.Colon) || isDigit(nextByte())) takePart(Part.OffsetMinute);
  } else if (takeByte(0x5a) || takeByte(0x7a)) {
    time.offsetLength = 1;
  }
  return time.offsetLength != 0;
}

/** More than 99 unless the part is two digits. */
function valueOf(part: Part): u32 {
  const tens = <u32>(byteAt(parts + part) - Char.Zero);
  const units = <u32>(byteAt(parts + part + 1) - Char.Zero);
  return max(tens, units) > 9 ? 100 : 10 * tens + units;
}

/** Whether the calendar and the clock have such a time. Databases know no year 0, second 60 or offset of 16 hours. */
export function isRealTime(): bool {
  const century = valueOf(Part.Century);
  const year = valueOf(Part.Year);
  const month = valueOf(Part.Month);
  const isLeapYear = ((year ? year : century) & 3) == 0;
  // Odd months are long until July, and even ones from August on.
  const days: u32 = month == 2 ? 28 + <u32>isLeapYear : 30 + ((month + (month >> 3)) & 1);
  return (
    max(century, year) - 1 < 99 &&
    month - 1 < 12 &&
    valueOf(Part.Day) - 1 < days &&
    valueOf(Part.Hour) < 24 &&
    max(max(valueOf(Part.Minute), valueOf(Part.Second)), valueOf(Part.OffsetMinute)) < 60 &&
    valueOf(Part.OffsetHour) < 16
  );
}

/** Gives the date and the time, with the fraction and the offset where there are any. */
export function giveTime(): Cell {
  if (!time.fractionLength) return give(Cell.Text, parts, parts + Part.Offset + time.offsetLength);
  joined.truncate(0);
  joined.append(parts, Part.Offset);
  joined.appendByte(Char.Dot);
  joined.append(time.fraction, time.fractionLength);
  joined.append(parts + Part.Offset, time.offsetLength);
  return give(Cell.Text, joined.start, joined.end);
}
