// The one way in which threads keep order: they take turns to write, and the calling thread hears their reports in
// the order of those turns.
import type { SharedSink } from "../../outputs/sink.js";
import type { Monitor } from "../../system/monitor.js";
import type { Pool } from "./pool.js";
import { RelayBuffers, releaseRelayed } from "./relay.js";
import { sharedOutputOf } from "./shared-output.js";
import { type OnReport, pieceCount, type Task, type TaskResult, takeTurns, type Work } from "./take-turns.js";
import { Turns } from "./turns.js";

/** The calling thread's buffers last as long as its pool, like those of the workers. */
const ownBuffers = new WeakMap<Pool, RelayBuffers>();

/** Gives false if a piece has ended the work early. */
export async function workInOrder<Report>(
  work: Work,
  { sink, monitor }: { sink: SharedSink; monitor: Monitor },
  pool: Pool,
  onReport: (report: Report) => void,
): Promise<boolean> {
  const count = pieceCount(work);
  const turns = new Turns(count);
  const task: Task = { work, output: sharedOutputOf(sink), turnsMemory: turns.memory };
  let failure: { error: unknown } | undefined;
  function fail(error: unknown): void {
    failure ??= { error };
    turns.stop();
  }

  // Messages from different threads arrive in any order.
  const early = new Map<number, unknown>();
  let next = 0;
  const receive: OnReport = (number, report) => {
    early.set(number, report);
    try {
      for (; early.has(next) && !failure; early.delete(next++)) {
        const each = early.get(next);
        if (ArrayBuffer.isView(each)) {
          sink(each as Uint8Array);
          releaseRelayed(each as Uint8Array);
        } else onReport(each as Report);
      }
    } catch (error) {
      fail(error);
    }
  };

  async function watch(run: () => Promise<TaskResult | undefined>): Promise<void> {
    try {
      const writeError = (await run())?.writeError;
      if (writeError) sink.fail(writeError);
    } catch (error) {
      fail(error);
    }
  }

  if (!ownBuffers.has(pool)) ownBuffers.set(pool, new RelayBuffers());
  const own = watch(() => takeTurns(task, monitor, receive, ownBuffers.get(pool)));
  const others = pool.map((thread) =>
    watch(async () => {
      // The calling thread may be done before a worker has loaded.
      await Promise.race([thread.started, own]);
      return turns.hasUnclaimed ? thread.run(task, receive) : undefined;
    }),
  );
  // Every thread is waited for, even after a failure, as the output must not be closed while one may write.
  await Promise.all([own, ...others]);
  if (failure) throw failure.error;
  return turns.isAt(count);
}
