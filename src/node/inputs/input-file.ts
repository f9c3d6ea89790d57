import { fstatSync, type Stats, statSync } from "node:fs";
import { dirname } from "node:path";
import { systemPath } from "../system/system-path.js";
import { type Input, STANDARD_INPUT } from "./source.js";

export interface InputFile extends Input {
  /** The folder that was named, or in which the file or the glob's fixed part lies. */
  base: string;
  /** A glob found it. Its output must not depend on how many others were found. */
  isMatch?: boolean;
  /** The same for every name and link of one file. */
  identity?: string;
}

export function tryStat(path: string): Stats | undefined {
  try {
    // Making the error would take longer than the call.
    return path === STANDARD_INPUT ? fstatSync(0) : statSync(systemPath(path), { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

function identityOf(path: string, stats: Stats): string | undefined {
  if (!stats.isFile() || !stats.ino) return undefined;
  if (Number.isSafeInteger(stats.ino) && Number.isSafeInteger(stats.dev)) return `${stats.dev}:${stats.ino}`;
  // Windows has numbers past 2^53, where a double rounds those of several files to one.
  const options = { bigint: true, throwIfNoEntry: false } as const;
  const exact = path === STANDARD_INPUT ? fstatSync(0, options) : statSync(systemPath(path), options);
  return exact && `${exact.dev}:${exact.ino}`;
}

/** What is wrong with a file that cannot be examined is reported when it is read. */
export function describeFile(
  path: string,
  base = dirname(path),
  stats = tryStat(path),
  isDocument = false,
): InputFile {
  const size = stats?.isFile() ? stats.size : undefined;
  return { path, base, size, isDocument, identity: stats && identityOf(path, stats) };
}

/** Any thread may open it, and more than once. */
export function isStored({ path, size, copy }: Input): boolean {
  return size !== undefined && path !== STANDARD_INPUT && copy === undefined;
}
