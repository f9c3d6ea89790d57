// The entry of each worker thread.
import { parentPort, workerData } from "node:worker_threads";
import { packError } from "./errors.js";
import { Monitor } from "./monitor.js";
import type { Message, WorkerData } from "./threads/pool.js";
import { type Task, takeTurns } from "./threads/take-turns.js";

/** Beyond this it waits, so that reports do not pile up behind a slow `onWarning`. */
const MOST_UNHEARD = 64;

const { monitorMemory, unheard } = workerData as WorkerData;
const send = (message: Message): void => parentPort?.postMessage(message);

function sendReport(number: number, report: unknown): void {
  Atomics.add(unheard, 0, 1);
  send({ number, report });
  Atomics.wait(unheard, 0, MOST_UNHEARD);
}

parentPort?.on("message", (task: Task) => {
  // Nothing waits for this thread's event loop during a task.
  takeTurns(task, new Monitor(undefined, monitorMemory, Infinity), sendReport).then(
    (result) => send({ result }),
    (error) => send({ error: packError(error) }),
  );
});
send({ result: {} });
