// Turns files, folders and globs into a list of files.
import { readdirSync, type Stats, statSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { byFolder } from "./by-folder.js";
import type { Conversion } from "./conversion.js";
import { fileError } from "./errors.js";
import { STANDARD_INPUT, statInput } from "./io/read.js";

export interface InputFile {
  path: string;
  /** The folder that was named, or in which the file or the glob's fixed part lies. */
  base: string;
  /** Undefined for a pipe or a device, and when the file is missing. */
  size?: number;
  identity?: string;
  /** Why there is nothing to read. */
  error?: Error;
}

const XML_NAME =
  /\.(xml|atom|rss|rdf|opml|svg|xhtml|xsd|xslt?|wsdl|gpx|tcx|kml|gml|osm|xlf|xliff|tmx|xbrl|plist|pom)(\.gz)?$/i;
const JSON_NAME = /\.(json|ndjson|jsonl)(\.gz)?$/i;
const GLOB_SYNTAX = /[*?[{]|[!+@]\(/;

/** The same for every name and link of one file. */
const identityOf = (stats: Stats): string | undefined =>
  stats.isFile() && stats.ino ? `${stats.dev}:${stats.ino}` : undefined;

function tryStat(path: string): Stats | undefined {
  try {
    // Making the error would take longer than the call.
    return path === STANDARD_INPUT ? statInput(path) : statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** What is wrong with a file that cannot be examined is reported when it is read. */
export function describeFile(path: string, base = dirname(path), stats = tryStat(path)): InputFile {
  const size = stats?.isFile() ? stats.size : undefined;
  return { path, base, size, identity: stats && identityOf(stats) };
}

function notFound(path: string, base: string, message: string): InputFile {
  return { path, base, error: Object.assign(new Error(message), { code: "ENOENT", path }) };
}

/** `ancestors` are the folders that lead here; a link back to one of them is not followed. */
function* walk(folder: string, base: string, wanted: RegExp, ancestors: string[]): Generator<InputFile> {
  try {
    const { dev, ino } = statSync(folder, { bigint: true });
    const identity = `${dev}:${ino}`;
    if (ino && ancestors.includes(identity)) return;
    const entries = readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
    const pathOf = byFolder((name) => join(folder, name));
    for (const entry of entries) {
      if (entry.name.startsWith(".") || (entry.isFile() && !wanted.test(entry.name))) continue;
      const path = pathOf(entry.name);
      const stats = tryStat(path);
      if (stats?.isDirectory()) yield* walk(path, base, wanted, [...ancestors, identity]);
      else if (wanted.test(entry.name) && (!stats || stats.isFile())) yield describeFile(path, base, stats);
    }
  } catch (error) {
    yield { path: folder, base, error: fileError("read", folder, error) as Error };
  }
}

function filesInFolder(folder: string, to: Conversion["to"]): InputFile[] {
  const files = [...walk(folder, folder, to === "xml" ? JSON_NAME : XML_NAME, [])];
  const kind = to === "xml" ? "JSON" : "XML";
  const message = `No file in this folder has a name that marks it as ${kind}. A glob can pick any files.`;
  return files.length > 0 ? files : [notFound(folder, folder, message)];
}

async function filesMatching(given: string): Promise<InputFile[]> {
  const { glob } = await import("tinyglobby");
  const pattern = process.platform === "win32" ? given.replaceAll("\\", "/") : given;
  const fixed = pattern.slice(0, pattern.lastIndexOf("/", pattern.search(GLOB_SYNTAX)) + 1);
  const base = fixed || ".";
  const matches = await glob(pattern.slice(fixed.length), { cwd: resolve(base), expandDirectories: false });
  if (matches.length === 0) return [notFound(given, base, "No file matches this pattern.")];
  const pathOf = byFolder((match) => join(base, match));
  return matches.sort().map((match) => describeFile(pathOf(match), base));
}

export async function findInputs(names: readonly string[], to: Conversion["to"]): Promise<InputFile[]> {
  const found: InputFile[][] = [];
  for (const name of names) {
    const stats = tryStat(name);
    if (name !== STANDARD_INPUT && stats?.isDirectory()) found.push(filesInFolder(name, to));
    else if (!stats && GLOB_SYNTAX.test(name)) found.push(await filesMatching(name));
    else found.push([describeFile(name, dirname(name), stats)]);
  }
  return found.flat();
}
