// Guesses where a range may begin: at the start tag of something that looks like a record.
import { readSync } from "node:fs";

const FIRST_BLOCK_BYTES = 4096;
const LARGEST_BLOCK_BYTES = 65536;
/** A tag that straddles two blocks is found in the second. */
const OVERLAP_BYTES = 256;
const NAME = "[^ \\t\\r\\n<>/!?:]+";

/** Patterns run over bytes read as Latin-1, where an index is an offset. */
export const asByteText = (text: string): string => Buffer.from(text).toString("latin1");

/** A document may begin with these, which `tagPattern` takes like names. */
export const PROLOG_NAMES = ["?xml", "!DOCTYPE"];

/** Matches a start tag with any prefix and one of these local names, or without a list any. */
export function tagPattern(localNames?: Iterable<string>): string {
  const escaped = localNames && [...localNames].map((name) => name.replace(/[$(-+.?[-^{-}]/g, "\\$&"));
  return `<(?:${NAME}:)?(${escaped?.join("|") ?? NAME})[ \\t\\r\\n/>]`;
}

export function readBytes(descriptor: number, start: number, length: number): Buffer {
  const buffer = Buffer.allocUnsafe(length);
  return buffer.subarray(0, readSync(descriptor, buffer, 0, length, start));
}

/** The offset of the first match from `start` on, if there is one before `limit`. */
export function findTag(
  descriptor: number,
  pattern: string,
  start: number,
  limit: number,
): number | undefined {
  const tag = new RegExp(pattern);
  for (let at = start, length = FIRST_BLOCK_BYTES; at < limit; ) {
    const index = readBytes(descriptor, at, length + OVERLAP_BYTES)
      .toString("latin1")
      .search(tag);
    if (index >= 0) return at + index < limit ? at + index : undefined;
    at += length;
    length = Math.min(2 * length, LARGEST_BLOCK_BYTES);
  }
  return undefined;
}
