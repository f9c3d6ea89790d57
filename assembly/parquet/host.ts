// What the module asks of JavaScript. src/formats/parquet/pages.ts answers.
import { ParquetCall } from "./shared";

declare function callHost(call: i32, start: usize, length: usize, column: i32, a: usize, b: usize): i32;

/** Tells where a compressed page lies. It stays there until the heap is wiped. */
export function announcePage(
  kind: ParquetCall,
  column: i32,
  start: usize,
  length: usize,
  count: usize,
  uncompressedLength: usize,
): void {
  callHost(kind, start, length, column, count, uncompressedLength);
}

/** Both bounds are in the plain encoding, or 0 if the column has only nulls. */
export function announceStatistics(column: i32, minimum: usize, maximum: usize, nulls: usize): void {
  callHost(ParquetCall.Statistics, minimum, 0, column, maximum, nulls);
}

/** Stores the double that is nearest to the text. */
export function parseDoubleExactly(start: usize, length: usize, to: usize): void {
  callHost(ParquetCall.ParseDouble, start, length, 0, to, 0);
}

export function reportCutTime(column: i32, start: usize, length: usize): void {
  callHost(ParquetCall.CutTime, start, length, column, 0, 0);
}

/** Throws, since the file could not be read if a required value were left out. */
export function reportUnexpectedNull(): void {
  callHost(ParquetCall.UnexpectedNull, 0, 0, 0, 0, 0);
}
