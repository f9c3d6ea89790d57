// Works out what an output's path leads to, and opens what is written to directly.
import { closeSync, constants, lstatSync, openSync, readlinkSync, realpathSync, type Stats } from "node:fs";
import { basename, dirname, isAbsolute, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { codeOf } from "../system/errors.js";
import { nameFrom, systemPath } from "../system/system-path.js";

const MOST_LINKS = 40;
const RETRY_MILLISECONDS = 20;
const DESCRIPTOR_FOLDER = /^\/dev\/fd$|^\/proc\/(\d+)(?:\/task\/\d+)?\/fd$/;

export interface Destination {
  /** Past any symbolic links. */
  path: string;
  /** Undefined when nothing is there yet, and for a descriptor. */
  stats?: Stats;
  /** The path names an open file, of this process or of another. */
  descriptor?: number | "foreign";
}

const realFolderOf = (path: string): string =>
  nameFrom(realpathSync.native(systemPath(dirname(path)), "buffer"));

/** Links are followed one by one, since the last may lead nowhere yet, or stand for a descriptor. */
export function destinationOf(given: string): Destination {
  let path = given;
  for (let links = 0; ; links++) {
    const stats = lstatSync(systemPath(path), { throwIfNoEntry: false });
    if (!stats) return { path };
    const descriptors = /^\d+$/.test(basename(path)) && DESCRIPTOR_FOLDER.exec(realFolderOf(path));
    if (descriptors) {
      const isOwn = Number(descriptors[1] ?? process.pid) === process.pid;
      return { path, descriptor: isOwn ? Number(basename(path)) : "foreign" };
    }
    // Opening a circle of links gives the system's own error.
    if (!stats.isSymbolicLink() || links === MOST_LINKS) return { path, stats };
    const next = nameFrom(readlinkSync(systemPath(path), "buffer"));
    path = isAbsolute(next) ? next : join(realFolderOf(path), next);
  }
}

/** A descriptor, a pipe or a device is written to as the output comes, and never replaced. */
export const isStream = ({ stats, descriptor }: Destination): boolean =>
  descriptor !== undefined || (stats !== undefined && !stats.isFile());

/** A blocking open would wait for the reader with no way to stop it. */
async function openFifo(path: string | Buffer, signal?: AbortSignal): Promise<number> {
  while (true) {
    signal?.throwIfAborted();
    try {
      const probe = openSync(path, constants.O_WRONLY | constants.O_NONBLOCK);
      try {
        return openSync(path, "w");
      } finally {
        closeSync(probe);
      }
    } catch (error) {
      if (codeOf(error) !== "ENXIO") throw error;
    }
    await sleep(RETRY_MILLISECONDS);
  }
}

/** One of our own descriptors is used as it is, so that `3>> log` appends. It is not ours to close. */
export async function openStream(
  { path, stats, descriptor }: Destination,
  signal?: AbortSignal,
): Promise<{ descriptor: number; isOwned: boolean }> {
  if (typeof descriptor === "number") return { descriptor, isOwned: false };
  const name = systemPath(path);
  const opened = stats?.isFIFO() ? await openFifo(name, signal) : openSync(name, descriptor ? "a" : "w");
  return { descriptor: opened, isOwned: true };
}
