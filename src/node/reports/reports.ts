// What an observer is to be told, as plain JSON, so that it can wait for its turn and pass between threads.
import { errorFrom, type Problem, problemOf } from "../../surface/errors.js";
import type { Call, Observer, Outcome } from "../convert/call.js";
import { type PackedError, packError, unpackError } from "../system/errors.js";
import { type PackedReject, packReject, unpackReject } from "./findings.js";

export type Report =
  | { path: string; warning: Problem }
  | { path: string; writerWarning: Problem }
  | { path: string; reject: PackedReject }
  | { path: string; passedOver: number }
  | (Omit<Outcome, "error"> & { error?: PackedError });

/** A call on one thread, whose observer makes reports. */
export function reportingCall(
  { conversion, monitor }: Pick<Call, "conversion" | "monitor">,
  onReport: (report: Report) => void,
): Call {
  return {
    conversion,
    monitor,
    jobs: 1,
    onWarning: (warning, path) => onReport({ path, warning: problemOf(warning) }),
    onWriterWarning: (warning, path) => onReport({ path, writerWarning: problemOf(warning) }),
    onReject: (reject, path) => onReport({ path, reject: packReject(reject) }),
    onPassedOver: (path, passedOver) => onReport({ path, passedOver }),
    onDone: (outcome) =>
      onReport(outcome.error ? { ...outcome, error: packError(outcome.error) } : (outcome as Report)),
  };
}

export function deliver(reports: readonly Report[], observer: Observer): void {
  for (const report of reports) {
    if ("warning" in report) observer.onWarning(errorFrom(report.warning), report.path);
    else if ("writerWarning" in report)
      (observer.onWriterWarning ?? observer.onWarning)(errorFrom(report.writerWarning), report.path);
    else if ("reject" in report) observer.onReject?.(unpackReject(report.reject), report.path);
    else if ("passedOver" in report) observer.onPassedOver?.(report.path, report.passedOver);
    else
      observer.onDone(report.error ? { ...report, error: unpackError(report.error) } : (report as Outcome));
  }
}
