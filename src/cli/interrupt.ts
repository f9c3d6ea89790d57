import { streamWrites } from "../node/internal-files.js";
import type { Run } from "./run.js";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
/** How long a read that cannot be cancelled may delay the exit. */
const GRACE_MILLISECONDS = 3000;

/** On a signal, stops the work, lets it remove its temporary files, and then dies of that same signal. */
export async function interruptibly({ controller, report }: Run, work: () => Promise<void>): Promise<void> {
  let received: NodeJS.Signals | undefined;
  function listen(isWanted: boolean): void {
    for (const signal of SIGNALS) process[isWanted ? "on" : "off"](signal, onSignal);
  }
  function restoreDefault(): void {
    streamWrites.onChange = undefined;
    listen(false);
    if (received) process.kill(process.pid, received);
  }
  function onSignal(signal: NodeJS.Signals): void {
    received ??= signal;
    controller.abort(new Error(`Stopped by ${signal}`));
    setTimeout(restoreDefault, GRACE_MILLISECONDS);
  }
  listen(true);
  streamWrites.onChange = (isWriting) => listen(!isWriting);
  try {
    await work();
  } finally {
    if (received) await report?.write(controller.signal.reason).catch(() => {});
    restoreDefault();
  }
}
