import { batchesOf, weightOf } from "../batches.js";
import type { Outcome } from "../file-job.js";
import type { FileJob } from "../outputs.js";
import { announce, type Run } from "../run.js";
import { withThreads } from "./pool.js";
import type { Runner } from "./tasks.js";

const LARGEST_BATCH = 8 * 2 ** 20;
/** So that no thread is left with much to do when the others have finished. */
const BATCHES_PER_THREAD = 16;
/** A worker has its next batch at hand, since the calling thread is slow to answer while it works. */
const BACKLOG = 2;

/** Converts files that have outputs of their own on all threads, and announces them in order. */
export function convertBatches(files: readonly FileJob[], run: Run): Promise<void> {
  const { conversion, monitor } = run;
  const batches = batchesOf(files, Math.min(LARGEST_BATCH, weightOf(files) / run.jobs / BATCHES_PER_THREAD));
  const waiting = new Map<number, Outcome[]>();
  let taken = 0;
  let announced = 0;
  let failure: { error: unknown } | undefined;

  async function work(runner: Runner): Promise<void> {
    try {
      while (taken < batches.length && !failure) {
        const index = taken++;
        const jobs = batches[index].map(({ path, output }) => ({ path, output }));
        waiting.set(index, await runner("files", { jobs, conversion }));
        monitor.throwIfStopped();
        for (let outcomes = waiting.get(announced); outcomes; outcomes = waiting.get(announced)) {
          waiting.delete(announced);
          for (const [at, file] of batches[announced++].entries()) announce(file, outcomes[at], run);
        }
      }
    } catch (error) {
      failure ??= { error };
      monitor.stopOtherThreads();
    }
  }

  return withThreads(
    Math.min(run.jobs, batches.length) - 1,
    BACKLOG,
    monitor,
    async ({ workers, here, there }) => {
      // Every thread is waited for, even after a failure, so that each removes its temporary file.
      await Promise.all([here, ...Array<Runner>(BACKLOG * workers).fill(there)].map(work));
      if (failure) throw failure.error;
    },
  );
}
