// Runs each task in a worker of its own, and shows its progress in the bar at the foot of the window.
import type { Ending, Report, Results, Task } from "../tasks.js";
import { button, byId, element } from "./dom.js";

/** The worker's code, which the build puts in. */
declare const WORKER: string;

const workerUrl = URL.createObjectURL(new Blob([WORKER], { type: "text/javascript" }));

/** The user has pressed Stop, or the page has cancelled the task because it no longer needs the result. */
export type Interruption = "stopped" | "cancelled";

export function runTask<Kind extends Task["kind"]>(
  activity: string,
  task: Task & { kind: Kind },
  signal?: AbortSignal,
): Promise<Ending<Results[Kind]> | Interruption> {
  return new Promise((resolve) => {
    const worker = new Worker(workerUrl);
    const progress = Object.assign(element("progress", ""), { ariaLabel: activity });
    const line = element(
      "div",
      "task",
      element("span", "", activity),
      progress,
      button("Stop", () => finish("stopped")),
    );
    byId("tasks").append(line);

    function finish(ending: Ending<unknown> | Interruption): void {
      worker.onmessage = worker.onerror = null;
      worker.terminate();
      line.remove();
      resolve(ending as Ending<Results[Kind]> | Interruption);
    }

    signal?.addEventListener("abort", () => finish("cancelled"));
    worker.onmessage = ({ data }: MessageEvent<Report>) => {
      if ("progress" in data) progress.value = data.progress;
      else finish(data);
    };
    worker.onerror = ({ message = "The browser could not start a worker" }) =>
      finish({ failure: { code: "", what: [message] }, warnings: [] });
    worker.postMessage(task);
  });
}
