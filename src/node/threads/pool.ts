import type { Monitor } from "../monitor.js";
import type { Message } from "../worker.js";
import { workerUrl } from "../worker-url.js";
import { type Runner, runTask } from "./tasks.js";

/** Worker threads, and the calling thread, which works too. */
export interface Threads {
  readonly workers: number;
  /** Settles when a worker has loaded; until then the calling thread is better off alone. */
  readonly started: Promise<unknown>;
  readonly there: Runner;
  readonly here: Runner;
}

/** `backlog` is the number of tasks that one worker may hold at a time. */
export async function withThreads<T>(
  workers: number,
  backlog: number,
  monitor: Monitor,
  use: (threads: Threads) => Promise<T>,
): Promise<T> {
  const { Tinypool } = await import("tinypool");
  const pool = new Tinypool({
    filename: workerUrl(),
    minThreads: workers,
    maxThreads: workers,
    concurrentTasksPerWorker: backlog,
    // The program's own flags, such as --input-type, may not suit a worker.
    execArgv: [],
    // In Deno, a worker that waits for its tasks on an atomic never gets them.
    useAtomics: !("Deno" in globalThis),
  });
  // A worker's failure also rejects its tasks, which is where it is handled.
  pool.on("error", () => {});
  const there: Runner = (name, request) =>
    pool.run({ name, request, monitorMemory: monitor.memory } satisfies Message);
  const started = there("start", {});
  started.catch(() => {});
  const onAbort = (): void => monitor.stopOtherThreads();
  monitor.signal?.addEventListener("abort", onAbort);
  try {
    return await use({ workers, started, there, here: (name, request) => runTask(name, request, monitor) });
  } catch (error) {
    monitor.signal?.throwIfAborted();
    throw error;
  } finally {
    monitor.signal?.removeEventListener("abort", onAbort);
    await pool.destroy();
  }
}
