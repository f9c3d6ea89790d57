// The types of columns. Text and XML need no conversion, and so have none here.
import { convertBoolean } from "./boolean";
import { Cell, ColumnType } from "./cell";
import { convertDate } from "./date";
import { convertDatetime } from "./datetime";
import { convertDecimal } from "./decimal";
import { convertInteger } from "./integer";
import { convertNumber } from "./number";
import { convertTimestamp } from "./timestamp";

/** Converts text that is trimmed and not empty, and leaves the value in `converted`. */
export function convertCell(type: ColumnType, start: usize, end: usize): Cell {
  // A kind is its place in the list of src/read/types/index.ts.
  const kind = type.kind;
  if (kind == 0) return convertNumber(start, end);
  if (kind == 1) return convertBoolean(start, end);
  if (kind == 2) return convertInteger(start, end);
  if (kind == 3) return convertDecimal(type, start, end);
  if (kind == 4) return convertDate(type, start, end);
  if (kind == 5) return convertDatetime(type, start, end);
  if (kind == 6) return convertTimestamp(type, start, end);
  return Cell.Mismatch;
}
