// A day of the calendar. An offset after it is dropped, and so is a time that its format reads.
import { Cell, ColumnType, give } from "./cell";
import { Part, parts } from "./time/parts";
import { readTime } from "./time/read";

export function convertDate(type: ColumnType, start: usize, end: usize): Cell {
  return readTime(type, start, end, false) ? give(Cell.Text, parts, parts + Part.DateEnd) : Cell.Mismatch;
}
