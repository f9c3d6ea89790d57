// Reads a DTD, and the files that it may include.
import { isUtf8 } from "node:buffer";
import { readFileSync, realpathSync, statSync } from "node:fs";
import { dirname, isAbsolute, relative, resolve, sep } from "node:path";
import { unescape as decodePercents } from "node:querystring";
import { errorFrom, XmlError } from "../../surface/errors.js";
import { check, decoderFor, detectEncoding } from "../../surface/reading.js";
import { printable } from "../../surface/utilities.js";
import { fileError } from "../system/errors.js";
import { MOST_CHARACTERS } from "./expansion.js";

export interface DtdFile {
  path: string;
  text: string;
}

/** One letter before the colon is a drive. */
const URL_START = /^([a-z][a-z\d+.-]+:|[/\\]{2})/i;

/** Undecodable bytes become what XML cannot hold. They are common in comments, where they do no harm. */
function decode(bytes: Buffer, path: string): string {
  const { encoding = "utf-8", markBytes = 0, problem } = detectEncoding(bytes, true) ?? {};
  if (problem) refuseUnreadable(bytes, path);
  const body = bytes.subarray(markBytes);
  if (encoding === "utf-8" && isUtf8(body)) return body.toString();
  const decoder = decoderFor(encoding);
  return decoder(body) + decoder();
}

const UNREADABLE: Readonly<Record<string, string>> = {
  "compressed-input": "is compressed",
  "unknown-encoding": "has an unknown encoding",
};

/** The reader knows which faults of the first bytes leave no way to go on. */
function refuseUnreadable(bytes: Buffer, path: string): void {
  try {
    check(bytes);
  } catch (error) {
    if (!(error instanceof XmlError)) throw error;
    const { code } = error;
    const what = UNREADABLE[code];
    if (what) throw errorFrom({ code, what: [printable(`${path} ${what}`)] });
  }
}

export function readDtdFile(path: string): DtdFile {
  try {
    return { path, text: decode(readFileSync(path), path).replace(/\r\n?/g, "\n") };
  } catch (error) {
    throw fileError("read", path, error);
  }
}

function isWithin(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way.split(sep, 1)[0] !== ".." && !isAbsolute(way);
}

/** The file that `from` names by a system identifier, if it is in the folder of `first` or below. */
export function readIncluded(id: string, from: string, first: string): DtdFile | { cause: string } {
  if (URL_START.test(id)) return { cause: `${id} is a URL, and none is opened` };
  const folder = dirname(resolve(first));
  const path = resolve(dirname(from), decodePercents(id));
  const outside = { cause: `${id} is outside the folder ${folder}` };
  if (!isWithin(folder, path)) return outside;
  try {
    const real = realpathSync(path);
    if (!isWithin(realpathSync(folder), real)) return outside;
    const stats = statSync(real);
    // Opening a pipe could wait for ever.
    if (!stats.isFile()) return { cause: `${id} is not a file` };
    if (stats.size > MOST_CHARACTERS) return { cause: `${id} is too large` };
    return readDtdFile(path);
  } catch (error) {
    return { cause: (fileError("read", path, error) as Error).message };
  }
}
