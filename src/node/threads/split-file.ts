import type { Channel } from "../conversion.js";
import { Joiner } from "../ranges/joiner.js";
import type { RangePlan } from "../ranges/plan.js";
import { runInOrder } from "./in-order.js";
import type { Threads } from "./pool.js";
import type { Result } from "./tasks.js";

/** JSON that outgrows its XML by more than this is not drafted, but written as it is made. */
const MOST_GROWTH = 12;
const SMALLEST_SLOT = 2 ** 16;
const LARGEST_SLOT = 2 ** 28;

/** Converts the ranges of one file on all threads. */
export function convertRanges(plan: RangePlan, channel: Channel, threads: Threads): Promise<void> {
  const joiner = new Joiner(plan, channel);
  return runInOrder<Result<"draftRange">>(threads, {
    count: plan.count,
    slotBytes: Math.min(SMALLEST_SLOT + MOST_GROWTH * plan.rangeBytes, LARGEST_SLOT),
    draft: (index, slot, run) =>
      joiner.covers(index) ? undefined : run("draftRange", { plan, index, slot }),
    settle(index, drafted) {
      if (!drafted?.result) return joiner.settle(index);
      const { draft, end } = drafted.result;
      return joiner.settle(index, { draft, copyTo: (sink) => sink(drafted.bytes.subarray(0, end)) });
    },
  });
}
