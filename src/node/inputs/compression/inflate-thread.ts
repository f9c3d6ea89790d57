// Inflates large data on a thread of its own. On Node's thread pool each step waits for the converting thread to
// ask for it, and fills fresh memory, so the two overlap poorly.
import { Worker } from "node:worker_threads";
import { unpackError } from "../../system/errors.js";
import type { Monitor } from "../../system/monitor.js";
import { workerUrl } from "../../worker-url.js";
import { type Deflated, freeSlot, type InflateTask, makeRing, type SlotMessage, slotOf } from "./ring.js";

/** Undefined where threads are forbidden, or a bundler has taken away the URL of this module. */
function startWorker(workerData: InflateTask): Worker | undefined {
  try {
    // The program's own flags, such as --input-type, may not suit a worker.
    return new Worker(workerUrl(), { workerData, execArgv: [] });
  } catch {
    return undefined;
  }
}

/** Returns a function that gives the worker's next message, and after the last one why it has stopped. */
function inboxOf(worker: Worker): () => Promise<SlotMessage | Error> {
  const messages: SlotMessage[] = [];
  let cause: unknown;
  let hasExited = false;
  let wake = (): void => {};
  worker.on("message", (message: SlotMessage) => {
    messages.push(message);
    wake();
  });
  worker.on("error", (error) => {
    cause = error;
  });
  worker.on("exit", () => {
    hasExited = true;
    wake();
  });
  // A reader that is dropped half way must not keep the process alive.
  worker.unref();
  return async () => {
    if (messages.length === 0 && !hasExited) {
      worker.ref();
      await new Promise<void>((resolve) => {
        wake = resolve;
      });
      worker.unref();
    }
    return messages.shift() ?? new Error("A worker thread has stopped", { cause });
  };
}

/**
 * The inflated bytes of `data`. `fallback` gives the same, and is read only if the thread fails at once. `counter`
 * is told the progress beyond the first `counted` bytes.
 */
export async function* inflateBeside(
  data: Deflated,
  fallback: AsyncIterable<Uint8Array>,
  counter?: Monitor,
  counted = 0,
): AsyncGenerator<Uint8Array> {
  const ring = makeRing();
  const worker = startWorker({ ring, data });
  if (!worker) return yield* fallback;
  const nextMessage = inboxOf(worker);
  let progress = counted;
  try {
    for (let number = 0; ; number++) {
      const message = await nextMessage();
      // The thread may not have loaded, or may not share our descriptors, as in Deno. Bad data fails here again.
      if (number === 0 && (message instanceof Error || message.error)) return yield* fallback;
      if (message instanceof Error) throw message;
      counter?.count(message.bytesRead - progress);
      progress = message.bytesRead;
      yield slotOf(ring, number).subarray(0, message.length);
      if (message.error) throw unpackError(message.error);
      if (message.isLast) return;
      freeSlot(ring);
    }
  } finally {
    void worker.terminate();
  }
}
