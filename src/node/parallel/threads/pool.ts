// Worker threads that each take one task at a time. The pool libraries either load only as ES modules, which a
// test runner's CommonJS cannot import, or give a task no way to report while it runs.
import { Worker } from "node:worker_threads";
import { type PackedError, unpackError } from "../../system/errors.js";
import type { Monitor } from "../../system/monitor.js";
import { workerUrl } from "../../worker-url.js";
import type { OnReport, Task, TaskResult } from "./take-turns.js";

export interface Thread {
  /** Settles when it has loaded. */
  readonly started: Promise<unknown>;
  run(task: Task, onReport: OnReport): Promise<TaskResult>;
}

/** The threads beside the calling one. */
export type Pool = readonly Thread[];

export interface WorkerData {
  monitorMemory: SharedArrayBuffer;
  /** One cell: the weight of the worker's reports that the calling thread has still to take. */
  unheard: Int32Array;
}

/** From a worker. Its first `result` says that it has loaded. */
export type Message =
  { number: number; report: unknown; weight: number } | { result: TaskResult } | { error: PackedError };

/**
 * A worker's data is in WebAssembly memory, and yet over a long run V8 would keep doubling its young generation.
 * Bun has no such limits, and warns of them.
 */
const resourceLimits = process.versions.bun ? undefined : { maxYoungGenerationSizeMb: 6 };

class WorkerThread implements Thread {
  readonly started: Promise<unknown>;
  private readonly worker: Worker;
  private pending!: { resolve(result: TaskResult): void; reject(error: unknown): void; onReport?: OnReport };
  private death: Error | undefined;

  constructor(monitor: Monitor) {
    const unheard = new Int32Array(new SharedArrayBuffer(4));
    const workerData: WorkerData = { monitorMemory: monitor.memory, unheard };
    // The program's own flags, such as --input-type, may not suit a worker.
    this.worker = new Worker(workerUrl(), { workerData, execArgv: [], resourceLimits });
    this.started = this.answer();
    // Whoever needs the thread hears of its failure.
    this.started.catch(() => {});
    this.worker.on("message", (message: Message) => {
      if ("result" in message) this.pending.resolve(message.result);
      else if ("error" in message) this.pending.reject(unpackError(message.error));
      else {
        this.pending.onReport?.(message.number, message.report);
        Atomics.sub(unheard, 0, message.weight);
        Atomics.notify(unheard, 0);
      }
    });
    const die = (error: Error): void => {
      this.death ??= error;
      this.pending.reject(this.death);
    };
    this.worker.on("error", die).on("exit", () => die(new Error("A worker thread has stopped")));
  }

  async run(task: Task, onReport: OnReport): Promise<TaskResult> {
    if (this.death) throw this.death;
    this.worker.postMessage(task);
    return this.answer(onReport);
  }

  async end(): Promise<void> {
    await this.worker.terminate();
  }

  private answer(onReport?: OnReport): Promise<TaskResult> {
    return new Promise((resolve, reject) => {
      this.pending = { resolve, reject, onReport };
    });
  }
}

export async function withPool<T>(
  workers: number,
  monitor: Monitor,
  use: (pool: Pool) => Promise<T>,
): Promise<T> {
  const pool: WorkerThread[] = [];
  const onAbort = (): void => monitor.stopOtherThreads();
  monitor.signal?.addEventListener("abort", onAbort);
  try {
    while (pool.length < workers) pool.push(new WorkerThread(monitor));
    return await use(pool);
  } catch (error) {
    monitor.signal?.throwIfAborted();
    throw error;
  } finally {
    monitor.signal?.removeEventListener("abort", onAbort);
    await Promise.all(pool.map((thread) => thread.end()));
  }
}
