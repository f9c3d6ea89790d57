// Turns the text of a typed cell into Parquet's plain encoding. The scanner has checked the text, and that it fits.
import { byteAt, Char, isDigit } from "../base/bytes";
import { parseDoubleExactly } from "./host";

/** A double holds each of these exactly. */
const POWERS_OF_TEN = memory.data<f64>([
  1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18,
]);

export function putDouble(to: usize, start: usize, end: usize): void {
  const isNegative = byteAt(start) == Char.Dash;
  let digits: u64 = 0;
  let point = end - 1;
  let at = start + <usize>isNegative;
  for (; at < end; at++) {
    const byte = byteAt(at);
    if (isDigit(byte)) digits = digits * 10 + <u64>(byte - Char.Zero);
    else if (byte == Char.Dot) point = at;
    else break;
  }
  // One division of two exact numbers is rounded correctly. Anything else is left to JavaScript.
  if (at < end || end - start > 19 || digits >> 53) {
    parseDoubleExactly(start, end - start, to);
  } else {
    const size = <f64>(<i64>digits) / load<f64>(POWERS_OF_TEN + (end - 1 - point) * 8);
    store<f64>(to, isNegative ? -size : size);
  }
}

/** Writes the number times ten to the `scale` as 128 bits, little-endian, so that a narrower type is their start. */
export function putDecimal(to: usize, at: usize, end: usize, scale: i32): void {
  const isNegative = byteAt(at) == Char.Dash;
  if (isNegative || byteAt(at) == Char.Plus) at++;
  let low: u64 = 0;
  let high: u64 = 0;
  for (let isFraction = false; !isFraction || scale-- > 0;) {
    if (!isFraction && (at == end || byteAt(at) == Char.Dot)) {
      isFraction = true;
      at++;
      continue;
    }
    const digit = <u64>(at < end ? byteAt(at++) - Char.Zero : 0);
    const carry = ((low >> 32) * 10 + (((low & 0xffffffff) * 10 + digit) >> 32)) >> 32;
    high = high * 10 + carry;
    low = low * 10 + digit;
  }
  store<u64>(to, isNegative ? 0 - low : low);
  store<u64>(to, isNegative ? ~high + u64(low == 0) : high, 8);
}

/** Parquet wants a decimal of a fixed number of bytes big-endian. */
export function reverseBytes(at: usize): void {
  const bytes = load<v128>(at);
  store<v128>(at, i8x16.shuffle(bytes, bytes, 15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 0));
}


@inline
function twoDigits(at: usize): i32 {
  return (byteAt(at) - Char.Zero) * 10 + byteAt(at + 1) - Char.Zero;
}

/** The days from 1970-01-01 to the date that starts here, as in `2024-01-31`. */
export function epochDays(at: usize): i32 {
  const month = twoDigits(at + 5);
  // Years that begin in March end in their leap day. Adding a cycle of 400 keeps the year 0 from going negative.
  const year = twoDigits(at) * 100 + twoDigits(at + 2) + 400 - i32(month < 3);
  const dayOfYear = (153 * ((month + 9) % 12) + 2) / 5 + twoDigits(at + 8) - 1;
  const DAYS_BEFORE_1970 = 865565;
  return year * 365 + year / 4 - year / 100 + year / 400 + dayOfYear - DAYS_BEFORE_1970;
}

/** Writes a time such as `2024-01-31T09:30:00.5+01:00` in microseconds, and returns false if it had finer digits. */
export function putTime(to: usize, start: usize, end: usize): bool {
  let minutes = twoDigits(start + 11) * 60 + twoDigits(start + 14);
  let microseconds = 0;
  let isExact = true;
  let at = start + 19;
  if (at < end && byteAt(at) == Char.Dot) {
    for (let unit = 100000; ++at < end && isDigit(byteAt(at)); unit /= 10) {
      const digit = byteAt(at) - Char.Zero;
      microseconds += digit * unit;
      if (digit && !unit) isExact = false;
    }
  }
  if (end - at == 6) {
    const offset = twoDigits(at + 1) * 60 + twoDigits(at + 4);
    minutes += byteAt(at) == Char.Dash ? offset : -offset;
  }
  const seconds = <i64>epochDays(start) * 86400 + minutes * 60 + twoDigits(start + 17);
  store<i64>(to, seconds * 1000000 + microseconds);
  return isExact;
}
