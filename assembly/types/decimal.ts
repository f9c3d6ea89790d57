// An xs:decimal, kept as it was written. Its parameters, where stated, are a byte for the precision and one for the
// scale, each counted from "0".
import { byteAt, Char } from "../base/bytes";
import { Cell, ColumnType, give, skipDigits } from "./cell";

/** Whether the precision and the scale have room for all but the zeros at either end. */
function fits(type: ColumnType, whole: usize, point: usize, end: usize): bool {
  while (whole < point && byteAt(whole) == Char.Zero) whole++;
  while (end > point && byteAt(end - 1) == Char.Zero) end--;
  const places = end > point ? end - point - 1 : 0;
  const precision = <usize>(byteAt(type.parameters) - Char.Zero);
  const scale = type.parameterBytes > 1 ? <usize>(byteAt(type.parameters + 1) - Char.Zero) : places;
  return places <= scale && point - whole + scale <= precision;
}

export function convertDecimal(type: ColumnType, start: usize, end: usize): Cell {
  const whole = start + <usize>(byteAt(start) == Char.Dash || byteAt(start) == Char.Plus);
  const point = skipDigits(whole, end);
  const hasPoint = point < end;
  if (hasPoint && (byteAt(point) != Char.Dot || skipDigits(point + 1, end) < end)) return Cell.Mismatch;
  const hasDigits = end - whole > <usize>hasPoint;
  if (!hasDigits || (type.parameterBytes && !fits(type, whole, point, end))) return Cell.Mismatch;
  return give(Cell.Text, start, end);
}
