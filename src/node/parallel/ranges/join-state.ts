import type { Point } from "../../../surface/utilities.js";
import { type Conversion, writesBlocks } from "../../convert/conversion.js";
import type { Sink } from "../../outputs/sink.js";
import { countBlocks, skippingRows } from "./blocks.js";

const enum Cell {
  At,
  Line,
  Column,
  Offset,
  ExpandedBytes,
  Written,
  Warned,
  Rejected,
  Count,
}

/** Where the joined ranges end, in memory that threads can share. Only one at a time may change it. */
export class JoinState {
  private readonly cells: Float64Array;
  /** What has been written of each table. It is empty unless the output is blocks. */
  private readonly tables: Float64Array;

  static atStart(conversion: Conversion): JoinState {
    const tables = writesBlocks(conversion) ? Object.keys(conversion.options.tables ?? {}).length || 1 : 0;
    return new JoinState(new SharedArrayBuffer(8 * (Cell.Count + 2 * tables)));
  }

  constructor(readonly memory: SharedArrayBuffer) {
    this.cells = new Float64Array(memory);
    this.tables = this.cells.subarray(Cell.Count);
  }

  /** All before this offset is done, and one pass would stand here in the plan's context. */
  get at(): number {
    return this.cells[Cell.At];
  }

  /** Lines and columns are kept from 0, so that fresh memory stands for the file's start. */
  get point(): Point {
    const { cells } = this;
    return { line: cells[Cell.Line] + 1, column: cells[Cell.Column] + 1, offset: cells[Cell.Offset] };
  }

  get expandedBytes(): number {
    return this.cells[Cell.ExpandedBytes];
  }

  get rejected(): number {
    return this.cells[Cell.Rejected];
  }

  /** Without those that come once in a document, which may be repeats. */
  get warned(): number {
    return this.cells[Cell.Warned];
  }

  moveTo(at: number, { line, column, offset }: Point, moreExpandedBytes: number): void {
    this.cells.set([at, line - 1, column - 1, offset, this.expandedBytes + moreExpandedBytes]);
  }

  /** The output may be ahead of `at`. So may the warnings and the rejects. */
  countOutput(bytes: Uint8Array): void {
    if (this.tables.length > 0) countBlocks(bytes, this.tables);
    else this.cells[Cell.Written] += bytes.length;
  }

  /** Takes the output from the file's start, and passes on what has not been counted yet. */
  skippingWritten(sink: Sink): Sink {
    if (this.tables.length > 0) return skippingRows(this.tables, sink);
    let left = this.cells[Cell.Written];
    return (bytes) => {
      if (bytes.length > left) sink(bytes.subarray(left));
      left = Math.max(0, left - bytes.length);
    };
  }

  countRejects(count: number): void {
    this.cells[Cell.Rejected] += count;
  }

  countWarnings(count: number): void {
    this.cells[Cell.Warned] += count;
  }
}
