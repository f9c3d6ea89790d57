// The first pass on several threads. This is loaded only when there is enough to read.
import type { OutlineMerger } from "../../infer/tally.js";
import type { Call } from "../convert/call.js";
import { isStored } from "../inputs/input-file.js";
import type { Input } from "../inputs/read.js";
import { discard } from "../outputs/sink.js";
import { workInOrder } from "../parallel/threads/in-order.js";
import { withPool } from "../parallel/threads/pool.js";
import { deliver } from "../reports/reports.js";
import { outlineInRanges, planRanges } from "./ranges.js";
import { type BatchOutline, outlineOfFiles } from "./whole-files.js";

/** Adds each batch's outline in order. A large file is alone in its batch, and is split if it can be. */
export function outlineOnThreads(
  batches: readonly Input[][],
  merger: OutlineMerger,
  call: Call,
): Promise<void> {
  const { conversion, monitor } = call;
  return withPool(call.jobs - 1, monitor, async (pool) => {
    const waiting: Input[][] = [];
    async function finishWaiting(): Promise<void> {
      // One alone may be compressed, and can then use another thread to inflate it.
      if (waiting.length === 1) merger.add(await outlineOfFiles(waiting.splice(0)[0], call));
      if (waiting.length === 0) return;
      const work = { kind: "outline-files", batches: waiting.splice(0), conversion } as const;
      await workInOrder<BatchOutline>(work, { sink: discard, monitor }, pool, ({ outline, reports }) => {
        merger.add(outline);
        deliver(reports, call);
      });
    }
    for (const batch of batches) {
      const ranges = batch.length === 1 ? planRanges(batch[0], call) : undefined;
      if (!ranges && batch.every(isStored)) {
        waiting.push(batch);
        continue;
      }
      await finishWaiting();
      const outline = ranges && (await outlineInRanges(ranges, call, pool));
      merger.add(outline ?? (await outlineOfFiles(batch, call)));
      if (outline) call.onDone({ path: batch[0].path });
    }
    await finishWaiting();
  });
}
