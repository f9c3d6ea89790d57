import { printable } from "./format.js";

/** Rewrites one line on a terminal, and prints a line for each step elsewhere. */
export function showProgress(step: string): void {
  const { stderr } = process;
  const line = printable(step);
  stderr.write(stderr.isTTY ? `\r\x1b[K${line.slice(0, (stderr.columns || 80) - 1)}` : `${line}\n`);
}

export function clearProgress(): void {
  if (process.stderr.isTTY) process.stderr.write("\r\x1b[K");
}
