// Converts one range on the guess that its first tag begins a record.
import { XmlError } from "../../../surface/errors.js";
import type { Point } from "../../../surface/utilities.js";
import type { Sink } from "../../outputs/sink.js";
import type { RangeFindings } from "../../reports/findings.js";
import { nominalStart } from "./plan.js";
import type { RangeReader } from "./range-reader.js";

/** What is needed to prove a range's guess and to put the range in its place. It is plain JSON. */
export interface RangeResult {
  /** Offsets in the file. */
  start: number;
  end: number;
  /** The same two places as the range's own reader counted them, like those of the warnings. */
  from: Point;
  to: Point;
  expandedBytes: number;
  findings: RangeFindings;
}

/** Null when the guess led nowhere; what the sink got is then worthless, and so is the reader. */
export async function convertOnGuess(
  range: RangeReader,
  index: number,
  sink: Sink,
  maxWarnings = range.plan.conversion.maxWarnings,
): Promise<RangeResult | null> {
  try {
    const until = nominalStart(range.plan, index + 1);
    const start = index === 0 ? 0 : range.findTag(nominalStart(range.plan, index), until);
    if (start === undefined || !(await range.begin(start, maxWarnings))) return null;
    if (!(await range.readPast(until, sink))) return null;
    const { at: end, origin, expandedBytes } = range;
    const findings = range.takeFindings();
    return { start, end, from: origin.point, to: range.checkpoint().point, expandedBytes, findings };
  } catch (error) {
    // Only a reader with a proven start can tell a bad document from a bad guess.
    if (error instanceof XmlError) return null;
    throw error;
  }
}
