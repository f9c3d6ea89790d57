// Judges whether bytes under another label are UTF-8, by a sample that starts where their ASCII ends.
import { fromBinaryUtf8, fromUnits } from "../wasm/strings.js";

/** Why bytes may be UTF-8 despite their label. */
export const enum Doubt {
  None,
  /** Single-byte labels are often wrong. The sample ends before the next ASCII. */
  Label,
  /** The transport and the document disagree. The sample ends before the next ">", so that no record waits. */
  SingleByteCharset,
  /** The same, where a few characters are often valid UTF-8 by chance. The sample goes on past tags. */
  MultiByteCharset,
}

/** A sample ends when it has this many bytes that are not ASCII, or this many in all. */
const ENOUGH = 16;
const LONGEST = 4096;

/** The sample's text if it is UTF-8, and "" if not; undefined when more bytes must decide. */
export function utf8Sample(bytes: Uint8Array, doubt: Doubt, isAll: boolean): string | undefined {
  if (bytes[0] < 0x80) return "";
  let end = 0;
  let isCut = false;
  for (let count = 0; end < bytes.length && !isCut; isCut = ++end === LONGEST || count === ENOUGH) {
    if (bytes[end] >= 0x80) count++;
    else if (doubt === Doubt.Label || (doubt === Doubt.SingleByteCharset && bytes[end] === 0x3e)) break;
  }
  const isOpen = end === bytes.length && !isCut && !isAll;
  const binary = fromUnits(bytes.subarray(0, end));
  const text =
    fromBinaryUtf8(binary) ??
    (isCut || isOpen ? fromBinaryUtf8(binary.replace(/[\xc0-\xff][\x80-\xbf]{0,2}$/, "")) : undefined);
  return text === undefined ? "" : isOpen ? undefined : text;
}
