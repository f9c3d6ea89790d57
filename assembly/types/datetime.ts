// A date and a time on some local clock. Text with an offset is refused, as the offset would be lost.
import { Cell, ColumnType } from "./cell";
import { giveTime, time } from "./time/parts";
import { readTime } from "./time/read";

export function convertDatetime(type: ColumnType, start: usize, end: usize): Cell {
  return readTime(type, start, end, true) && !time.offsetLength ? giveTime() : Cell.Mismatch;
}
