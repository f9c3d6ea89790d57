import type { Point } from "../../surface/utilities.js";

const enum Cell {
  At,
  Line,
  Column,
  Offset,
  ExpandedBytes,
  Written,
  Warned,
  Count,
}

/** Where the joined ranges end, in memory that threads can share. Only one at a time may change it. */
export class JoinState {
  private readonly cells: Float64Array;

  constructor(readonly memory: SharedArrayBuffer = new SharedArrayBuffer(8 * Cell.Count)) {
    this.cells = new Float64Array(memory);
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

  /** Bytes of output, which may be ahead of `at`. So may the warnings. */
  get written(): number {
    return this.cells[Cell.Written];
  }

  /** Without those that come once in a document, which may be repeats. */
  get warned(): number {
    return this.cells[Cell.Warned];
  }

  moveTo(at: number, { line, column, offset }: Point, moreExpandedBytes: number): void {
    this.cells.set([at, line - 1, column - 1, offset, this.expandedBytes + moreExpandedBytes]);
  }

  countOutput(bytes: number): void {
    this.cells[Cell.Written] += bytes;
  }

  countWarnings(count: number): void {
    this.cells[Cell.Warned] += count;
  }
}
