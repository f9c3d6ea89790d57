// The progress bar. It is loaded only when standard error is a terminal.
import type { Monitor } from "../node/internal.js";
import { printError } from "./terminal.js";

const REDRAW_MILLISECONDS = 200;
const BAR_WIDTH = 24;
const ERASE_LINE = "\r\x1b[K";

function megabytes(bytes: number): string {
  return bytes >= 1e9 ? `${(bytes / 1e9).toFixed(2)} GB` : `${(bytes / 1e6).toFixed(bytes < 1e7 ? 1 : 0)} MB`;
}

function clock(seconds: number): string {
  const whole = Math.ceil(seconds);
  return `${Math.floor(whole / 60)}:${String(whole % 60).padStart(2, "0")}`;
}

/** Without a total, as for a pipe, there is only the amount and the rate. */
export function progressLine(bytes: number, total: number | undefined, seconds: number): string {
  const rate = `${megabytes(bytes / seconds)}/s`;
  if (!total) return `${megabytes(bytes)}  ${rate}`;
  const done = Math.min(bytes / total, 1);
  const bar = "#".repeat(Math.floor(done * BAR_WIDTH)).padEnd(BAR_WIDTH, "-");
  const left = done > 0 ? `  ${clock((seconds * (1 - done)) / done)} left` : "";
  return `[${bar}] ${Math.floor(100 * done)}% of ${megabytes(total)}  ${rate}${left}`;
}

export class ProgressBar {
  private readonly timer: NodeJS.Timeout;
  private isShown = false;

  constructor(monitor: Monitor, total: number | undefined, label: string) {
    const before = monitor.bytesRead;
    const start = performance.now();
    this.timer = setInterval(() => {
      const line =
        label + progressLine(monitor.bytesRead - before, total, (performance.now() - start) / 1000);
      printError(ERASE_LINE + line.slice(0, (process.stderr.columns || 80) - 1));
      this.isShown = true;
    }, REDRAW_MILLISECONDS).unref();
  }

  /** Makes room for a message; the bar comes back below it. */
  erase(): void {
    if (this.isShown) printError(ERASE_LINE);
    this.isShown = false;
  }

  stop(): void {
    clearInterval(this.timer);
    this.erase();
  }
}
