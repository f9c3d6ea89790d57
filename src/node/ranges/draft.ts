// Converts one range on the guess that its first tag begins a record.

import { XmlError } from "../../surface/errors.js";
import type { Point } from "../../surface/utilities.js";
import { type PackedError, packError } from "../errors.js";
import type { Sink } from "../io/sink.js";
import { nominalStart } from "./plan.js";
import type { RangeReader } from "./range-reader.js";

/** What is needed to prove a range and to put it in its place. It is plain JSON. */
export interface RangeDraft {
  /** Offsets in the file. */
  start: number;
  end: number;
  /** The same two places as the range's own reader counted them, like those of the warnings. */
  from: Point;
  to: Point;
  expandedBytes: number;
  warnings: PackedError[];
}

/** Null when the guess led nowhere; what the sink got is then worthless, and so is the reader. */
export async function draftRange(
  range: RangeReader,
  index: number,
  sink: Sink,
  maxWarnings = range.plan.conversion.maxWarnings,
): Promise<RangeDraft | null> {
  try {
    const until = nominalStart(range.plan, index + 1);
    const start = index === 0 ? 0 : range.guess(nominalStart(range.plan, index), until);
    if (start === undefined) return null;
    await range.begin(start, maxWarnings);
    if (!(await range.readPast(until, sink))) return null;
    const { at: end, origin, expandedBytes } = range;
    const warnings = range.warnings.map(packError);
    return { start, end, from: origin.point, to: range.checkpoint().point, expandedBytes, warnings };
  } catch (error) {
    // Only a reader with a proven start can tell a bad document from a bad guess.
    if (error instanceof XmlError) return null;
    throw error;
  }
}
