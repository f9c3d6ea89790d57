// The entry of each worker thread.
import { Monitor, nextTurn } from "./monitor.js";
import { type Request, runTask, type TaskName } from "./threads/tasks.js";

export interface Message {
  name: TaskName;
  request: Request<TaskName>;
  monitorMemory: SharedArrayBuffer;
}

let previous: Promise<unknown> = Promise.resolve();

/** Tasks wait here so that the thread is never idle. Each is answered before the next begins. */
export default function handle({ name, request, monitorMemory }: Message): Promise<unknown> {
  // Nothing waits for this thread's event loop during a task.
  const monitor = new Monitor(undefined, monitorMemory, Infinity);
  const result = previous.then(() => runTask(name, request, monitor));
  previous = result.then(nextTurn, nextTurn);
  return result;
}
