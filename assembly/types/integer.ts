// A safe integer, spelt as JavaScript prints it. `007` and `+1` are codes, which a number would change.
import { byteAt, Char } from "../base/bytes";
import { Cell, give, skipDigits } from "./cell";

/** Whether 16 digits are at most 9007199254740991. Read as big-endian numbers, digits compare as their values do. */
function isSafe(digits: usize): bool {
  const high = bswap(load<u64>(digits));
  const highest: u64 = 0x3930303731393932;
  return high < highest || (high == highest && bswap(load<u64>(digits, 8)) <= 0x3534373430393931);
}

export function convertInteger(start: usize, end: usize): Cell {
  const digits = start + <usize>(byteAt(start) == Char.Dash);
  const count = end - digits;
  if (!count || skipDigits(digits, end) < end) return Cell.Mismatch;
  if (byteAt(digits) == Char.Zero && end - start > 1) return Cell.Mismatch;
  return count < 16 || (count == 16 && isSafe(digits)) ? give(Cell.Literal, start, end) : Cell.Mismatch;
}
