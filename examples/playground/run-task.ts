// Runs one task at a time in a worker, and shows its progress.
import { byId } from "./dom.js";
import type { Ending, Report, Results, Task } from "./tasks.js";

/** The worker's code, which the build puts in. */
declare const WORKER: string;

const ACTIVITIES = {
  inspect: "Reading",
  preview: "Finding rows",
  csv: "Writing CSV",
  ndjson: "Writing NDJSON",
};

const workerUrl = URL.createObjectURL(new Blob([WORKER], { type: "text/javascript" }));
let stopCurrent: (() => void) | undefined;

export const stopTask = (): void => stopCurrent?.();

/** Gives nothing if it is stopped, as it is by the next task. */
export function runTask<Kind extends Task["kind"]>(
  task: Task & { kind: Kind },
): Promise<Ending<Results[Kind]> | undefined> {
  stopTask();
  const progress = byId<HTMLProgressElement>("progress");
  progress.removeAttribute("value");
  byId("activity").textContent = ACTIVITIES[task.kind];
  byId("working").hidden = false;
  const worker = new Worker(workerUrl);
  return new Promise((resolve) => {
    const finish = (ending?: Ending<unknown>): void => {
      worker.onmessage = worker.onerror = null;
      worker.terminate();
      stopCurrent = undefined;
      byId("working").hidden = true;
      resolve(ending as Ending<Results[Kind]> | undefined);
    };
    stopCurrent = finish;
    worker.onmessage = ({ data }: MessageEvent<Report>) => {
      if ("progress" in data) progress.value = data.progress;
      else finish(data);
    };
    worker.onerror = ({ message = "The browser could not start a worker" }) =>
      finish({ failure: message, warnings: [] });
    worker.postMessage(task);
  });
}
