// An instant: a date and a time with their offset from UTC.
import { Cell, ColumnType } from "./cell";
import { giveTime, time } from "./time/parts";
import { readTime } from "./time/read";

export function convertTimestamp(type: ColumnType, start: usize, end: usize): Cell {
  return readTime(type, start, end, true) && time.offsetLength ? giveTime() : Cell.Mismatch;
}
