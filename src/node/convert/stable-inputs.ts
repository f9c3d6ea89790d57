// Inference reads each input twice, and both passes have to see the same bytes.
import { withCopies } from "../inputs/copies.js";
import { type InputFile, isStored, tryStat } from "../inputs/input-file.js";
import type { Monitor } from "../system/monitor.js";

export interface Stamped {
  path: string;
  /** The file's size and time of modification before it was first read. */
  stamp?: string;
}

export const stampFrom = (size: number, modified: number): string => `${size}:${modified}`;

function stampOf(path: string): string | undefined {
  const stats = tryStat(path);
  return stats && stampFrom(stats.size, stats.mtimeMs);
}

export function stamped<F extends InputFile>(file: F): F & Stamped {
  return isStored(file) ? { ...file, stamp: stampOf(file.path) } : file;
}

export const changedError = (path: string): Error =>
  new Error(`${path} changed while it was being converted`);

export function refuseChanged({ path, stamp }: Stamped): void {
  // A file that is missing is reported by whoever has yet to open it, and does not change for those who have.
  if (stamp !== undefined && stamp !== (stampOf(path) ?? stamp)) throw changedError(path);
}

/** Pipes are copied to temporary files. Other files are stamped, so that converting one that has changed fails. */
export function withStableInputs<F extends InputFile, T>(
  files: readonly F[],
  monitor: Monitor,
  use: (files: F[]) => Promise<T>,
): Promise<T> {
  return withCopies(files.map(stamped), monitor, use);
}
