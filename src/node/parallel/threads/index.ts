// The three kinds of work for threads. This is loaded only when there is enough of it.

import type { Call } from "../../convert/call.js";
import type { DocumentOutput } from "../../convert/conversion.js";
import type { FileJob } from "../../outputs/plan.js";
import { discard, type SharedSink } from "../../outputs/sink.js";
import { Findings, type RangeFindings } from "../../reports/findings.js";
import { deliver, type Report } from "../../reports/reports.js";
import { batchesOf, weightOf } from "../batches.js";
import { JoinState } from "../ranges/join-state.js";
import { finishInOnePass } from "../ranges/joiner.js";
import { type RangePlan, refuseOutdated } from "../ranges/plan.js";
import type { BatchWork } from "./batch-pieces.js";
import { workInOrder } from "./in-order.js";
import type { Pool } from "./pool.js";

export { withPool } from "./pool.js";

const LARGEST_BATCH = 8 * 2 ** 20;
/** So that no thread is left with much to do when the others have finished. */
const BATCHES_PER_THREAD = 16;

/** Converts the ranges of one file. */
export async function convertRanges(
  plan: RangePlan,
  out: DocumentOutput & { sink: SharedSink },
  pool: Pool,
): Promise<void> {
  const state = JoinState.atStart(plan.conversion);
  const findings = new Findings(plan.conversion, out.warn, out.reject);
  const work = { kind: "ranges", plan, joinMemory: state.memory } as const;
  if (await workInOrder<RangeFindings>(work, out, pool, (found) => findings.addRange(found))) {
    out.onSummary?.(findings.takeSummary());
  } else await finishInOnePass(plan, out, state, findings);
  refuseOutdated(plan);
}

async function convertBatches(work: BatchWork, sink: SharedSink, call: Call, pool: Pool): Promise<void> {
  const onReport = (reports: Report[]): void => deliver(reports, call);
  if (!(await workInOrder(work, { sink, monitor: call.monitor }, pool, onReport)))
    throw new Error("The threads stopped before all files were converted");
}

/** Converts files into one stream. */
export function convertBatchesToStream(
  batches: FileJob[][],
  sink: SharedSink,
  call: Call,
  pool: Pool,
): Promise<void> {
  return convertBatches({ kind: "to-stream", batches, conversion: call.conversion }, sink, call, pool);
}

/** Converts files that have outputs of their own, or none. */
export function convertBatchesToFiles(files: readonly FileJob[], call: Call, pool: Pool): Promise<void> {
  const batches = batchesOf(files, Math.min(LARGEST_BATCH, weightOf(files) / call.jobs / BATCHES_PER_THREAD));
  return convertBatches({ kind: "to-files", batches, conversion: call.conversion }, discard, call, pool);
}
