// Lists the files of a folder or a glob. Whatever cannot be looked into is listed with its error.
import { type Dirent, readdirSync, realpathSync, statSync } from "node:fs";
import { join, relative, resolve, sep } from "node:path";
import type { GlobOptions } from "tinyglobby";
import { codeOf, fileError } from "../system/errors.js";
import { nameFrom, systemPath } from "../system/system-path.js";
import { byFolder } from "./by-folder.js";
import { isHidden } from "./file-names.js";
import { describeFile, type InputFile, tryStat } from "./input-file.js";

export const GLOB_SYNTAX = /[*?[{]|[!+@]\(/;

const unreadable = (path: string, base: string, error: unknown): InputFile => ({
  path,
  base,
  error: fileError("read", path, error) as Error,
});

/** Nothing is there: a link leads nowhere, or a glob's folder does not exist. */
const isAbsent = (error: unknown): boolean => ["ENOENT", "ENOTDIR", "ELOOP"].includes(codeOf(error) ?? "");

function entriesOf(folder: string): Dirent[] {
  const entries = readdirSync(systemPath(folder), { withFileTypes: true });
  if (!entries.some(({ name }) => name.includes("\ufffd"))) return entries;
  const exact = readdirSync(systemPath(folder), { withFileTypes: true, encoding: "buffer" });
  return exact.map((entry) => Object.assign(entry, { name: nameFrom(entry.name) }));
}

export interface Listing {
  files: InputFile[];
  /** How many files were left out for their extension. */
  passedOver: number;
}

export function listFolder(base: string, wanted: RegExp): Listing {
  const listing: Listing = { files: [], passedOver: 0 };
  const ancestors = new Set<string>();

  function add(entry: Dirent, path: string): void {
    const isWanted = wanted.test(entry.name);
    const mayBeFolder = !entry.isFile();
    try {
      const stats = mayBeFolder || isWanted ? statSync(systemPath(path)) : undefined;
      if (stats?.isDirectory()) walk(path);
      else if (stats && !stats.isFile()) return;
      else if (isWanted) listing.files.push(describeFile(path, base, stats, true));
      else listing.passedOver++;
    } catch (error) {
      if (isWanted || !isAbsent(error)) listing.files.push(unreadable(path, base, error));
    }
  }

  /** Its depth is bounded by the longest path that the system takes. */
  function walk(folder: string): void {
    const { dev, ino } = statSync(systemPath(folder), { bigint: true });
    const identity = `${dev}:${ino}`;
    // A link back to a folder that leads here.
    if (ino && ancestors.has(identity)) return;
    const entries = entriesOf(folder).sort((a, b) => (a.name < b.name ? -1 : 1));
    const pathOf = byFolder((name) => join(folder, name));
    ancestors.add(identity);
    for (const entry of entries) if (!entry.name.startsWith(".")) add(entry, pathOf(entry.name));
    ancestors.delete(identity);
  }

  try {
    walk(base);
  } catch (error) {
    listing.files.push(unreadable(base, base, error));
  }
  return listing;
}

/** If nothing matches, a folder whose own name looks like a glob, as `Books [2020]` does, is taken as it is. */
export async function listGlob(given: string): Promise<InputFile[]> {
  const pattern = process.platform === "win32" ? given.replaceAll("\\", "/") : given;
  let end = pattern.lastIndexOf("/", pattern.search(GLOB_SYNTAX)) + 1;
  while (true) {
    const files = await listMatches(pattern, pattern.slice(0, end));
    end = pattern.indexOf("/", end) + 1;
    if (files.length > 0 || end === 0 || !tryStat(pattern.slice(0, end))?.isDirectory()) return files;
  }
}

/** `fixed` is the start of the pattern that names a folder. */
async function listMatches(pattern: string, fixed: string): Promise<InputFile[]> {
  const [{ globSync }, { default: picomatch }] = await Promise.all([
    import("tinyglobby"),
    import("picomatch"),
  ]);
  const glob = pattern.slice(fixed.length);
  const base = fixed || ".";
  const cwd = resolve(base);
  const failures: InputFile[] = [];
  const isNamed = (path: string): boolean =>
    picomatch.makeRe(glob, { dot: false }).test(path.replaceAll(sep, "/"));
  // The library passes over every error in silence, so its calls to the system are watched.
  const watched =
    <T>(call: (path: string) => T, isLink = false) =>
    (path: string): T => {
      try {
        return call(path);
      } catch (error) {
        const below = relative(cwd, path);
        const mayMatch = !isHidden(below) || isHidden(glob);
        // A link that leads nowhere is a missing input if the glob names it.
        const isLoss = isAbsent(error) ? isLink && isNamed(below) : mayMatch;
        if (isLoss) failures.push(unreadable(join(base, below), base, error));
        throw error;
      }
    };
  const fs = {
    readdirSync: watched(entriesOf),
    statSync: watched((path) => statSync(systemPath(path))),
    realpathSync: watched((path) => nameFrom(realpathSync.native(systemPath(path), "buffer")), true),
  } as unknown as GlobOptions["fs"];
  const matches = globSync(glob, { cwd, expandDirectories: false, fs });
  const pathOf = byFolder((match) => join(base, match));
  const files = matches
    .sort()
    .map(pathOf)
    .map((path) => ({ ...describeFile(path, base), isMatch: true }));
  return [...failures, ...files];
}
