import type { InputFile, Monitor } from "../node/internal.js";
import type { ProgressBar } from "./progress.js";
import { isTerminal, printError } from "./terminal.js";

/** Keeps messages and the progress bar out of each other's way. */
export class StandardError {
  private progress: ProgressBar | undefined;

  readonly printLine = (line: string): void => {
    this.progress?.erase();
    printError(`${line}\n`);
  };

  /** Starts a bar for reading these files, in place of any other. Only a terminal shows one. */
  async showProgress(files: readonly InputFile[], monitor: Monitor, label: string): Promise<void> {
    this.stopProgress();
    if (!isTerminal("stderr") || process.env.TERM === "dumb") return;
    const { ProgressBar } = await import("./progress.js");
    const isKnown = files.every(({ size, error }) => size !== undefined || error);
    const total = isKnown ? files.reduce((sum, { size = 0 }) => sum + size, 0) : undefined;
    this.progress = new ProgressBar(monitor, total, label);
  }

  stopProgress(): void {
    this.progress?.stop();
    this.progress = undefined;
  }
}
