// Which errors are those of one record, so that `onReject` can take them, or an error can advise it.
import { Fault } from "../../../assembly/shared/faults.js";
import { errorFrom, problemOf } from "../../errors/problem.js";
import { text } from "../../errors/text.js";
import type { XmlError } from "../../errors/xml-error.js";
import type { Scanner } from "../../wasm/scanner.js";
import type { Reporter } from "../faults/reporter.js";

/** The scanner has run out of input, or of room, before the record's end. */
export const endsEarly = (fault: Fault): boolean =>
  [Fault.CutOff, Fault.UnclosedElement, Fault.CutOffRecord, Fault.RecordTooLong].includes(fault);

/** Where the scanner's latest fault lies; undefined if that is in no record, or concerns the input as a whole. */
export function placeInRecord(
  { wasm }: Scanner,
  reporter: Reporter,
  fault: Fault,
): "content" | "tag" | undefined {
  if (fault > Fault.LastOfRecord) return undefined;
  if (wasm.isInUnit()) return "content";
  // Only a fault of syntax can come before the element of its tag is known.
  if (fault <= Fault.LastInStrict || fault > Fault.LastInRecover || fault === Fault.FieldMismatch)
    return undefined;
  return reporter.forgiving(wasm.openFaultyTag) && wasm.isInUnit() ? "tag" : undefined;
}

/** The advice comes before that of a mode, which would repair the record without marking it. */
export function withRejectAdvice(error: XmlError, fault: Fault): XmlError {
  if (endsEarly(fault)) return error;
  const problem = problemOf(error);
  const advice = [...(problem.advice ?? [])];
  const way = { library: "The `onReject` option", command: "`--rejects FILE`" };
  advice.splice(fault > Fault.LastInRecover ? advice.length : -1, 0, text`${way} sets such records aside`);
  return errorFrom({ ...problem, advice });
}
