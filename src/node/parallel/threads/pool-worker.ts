// What a worker thread of the pool runs.
import { parentPort, workerData } from "node:worker_threads";
import { packError } from "../../system/errors.js";
import { Monitor } from "../../system/monitor.js";
import type { Message, WorkerData } from "./pool.js";
import { RelayBuffers } from "./relay.js";
import { type Task, takeTurns } from "./take-turns.js";

/** Beyond this it waits, so that reports do not pile up behind a slow `onWarning` or writer. */
const MOST_UNHEARD = 64;
/** This much relayed output weighs as much as one report. */
const BYTES_PER_REPORT = 64 * 1024;

const { monitorMemory, unheard } = workerData as WorkerData;
const buffers = new RelayBuffers();
const send = (message: Message): void => parentPort?.postMessage(message);

function sendReport(number: number, report: unknown): void {
  const bytes = report instanceof Uint8Array ? report.length : 0;
  const weight = 1 + Math.floor(bytes / BYTES_PER_REPORT);
  // The wait comes first, so that one large piece does not hold up the turn of the next thread.
  for (let now = Atomics.load(unheard, 0); now >= MOST_UNHEARD; now = Atomics.load(unheard, 0))
    Atomics.wait(unheard, 0, now);
  Atomics.add(unheard, 0, weight);
  send({ number, report, weight });
}

parentPort?.on("message", (task: Task) => {
  // Nothing waits for this thread's event loop during a task.
  takeTurns(task, new Monitor(undefined, monitorMemory, Infinity), sendReport, buffers).then(
    (result) => send({ result }),
    (error) => send({ error: packError(error) }),
  );
});
send({ result: {} });
