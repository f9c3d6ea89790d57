// The three kinds of work for threads. This is loaded only when there is enough of it.
import { batchesOf, weightOf } from "../batches.js";
import type { Call } from "../call.js";
import type { Channel } from "../conversion.js";
import { Findings, type RangeFindings } from "../findings.js";
import { discard, type SharedSink } from "../io/sink.js";
import type { FileJob } from "../outputs.js";
import { JoinState } from "../ranges/join-state.js";
import { finishInOnePass } from "../ranges/joiner.js";
import type { RangePlan } from "../ranges/plan.js";
import { deliver, type Report } from "../reports.js";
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
  channel: Channel & { sink: SharedSink },
  pool: Pool,
): Promise<void> {
  const state = new JoinState();
  const findings = new Findings(plan.conversion, channel.warn);
  const work = { kind: "ranges", plan, joinMemory: state.memory } as const;
  if (await workInOrder<RangeFindings>(work, channel, pool, (found) => findings.addRange(found))) {
    channel.onSummary?.(findings.takeSummary());
  } else await finishInOnePass(plan, channel, state, findings);
}

async function convertBatches(work: BatchWork, sink: SharedSink, call: Call, pool: Pool): Promise<void> {
  await workInOrder<Report[]>(work, { sink, monitor: call.monitor }, pool, (reports) =>
    deliver(reports, call),
  );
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
