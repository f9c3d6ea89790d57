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
  const result = previous.then(() => runTask(name, request, new Monitor(undefined, monitorMemory)));
  previous = result.then(nextTurn, nextTurn);
  return result;
}
