// A double, written as JavaScript prints it.
import { argument } from "../base/buffer";
import { atMost, byteAt, Char, splat, startsWith } from "../base/bytes";
import { formatNumber } from "../base/host";
import { Formatted } from "../shared/settings";
import { Cell, give, skipDigits } from "./cell";

/**
 * Where the text ends once the zeros at the end of its fraction are gone, if JavaScript would print the number just
 * so, and otherwise 0. A double always keeps 15 digits.
 */
export function endAsPrinted(start: usize, end: usize): usize {
  const whole = start + <usize>(byteAt(start) == Char.Dash);
  const point = skipDigits(whole, end);
  const isBelowOne = byteAt(whole) == Char.Zero;
  if (point == whole || (isBelowOne && point > whole + 1)) return 0;
  if (point < end) {
    if (byteAt(point) != Char.Dot || skipDigits(point + 1, end) < end) return 0;
    while (byteAt(end - 1) == Char.Zero) end--;
    if (end > point + 1) {
      // Below a millionth, JavaScript prints an exponent.
      const isTiny = isBelowOne && end - point > 7 && startsWith(point, ".000000");
      return end - whole > 16 || isTiny ? 0 : end;
    }
  }
  return point - whole > 15 || (isBelowOne && whole > start) ? 0 : point;
}

export function convertNumber(start: usize, end: usize): Cell {
  // Most numbers are a few digits, perhaps with one point between them, and are printed as they stand.
  const length = end - start;
  if (length < 16 && byteAt(start) != Char.Zero) {
    const bytes = load<v128>(start);
    const others =
      ~i8x16.bitmask(atMost(i8x16.sub(bytes, splat(Char.Zero)), splat(9))) & ((1 << (<i32>length)) - 1);
    const points = i8x16.bitmask(i8x16.eq(bytes, splat(Char.Dot)));
    const isFraction = popcnt(others) == 1 && (others & points & ~1) != 0 && byteAt(end - 1) > Char.Zero;
    if (!others || isFraction) return give(Cell.Literal, start, end);
  }
  const printedEnd = endAsPrinted(start, end);
  if (printedEnd) return give(Cell.Literal, start, printedEnd);
  const formatted = formatNumber(start, end - start);
  if (formatted == Formatted.Refused) return Cell.Mismatch;
  return give(formatted == Formatted.Rounded ? Cell.Rounded : Cell.Literal, argument.start, argument.end);
}
