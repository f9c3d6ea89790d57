// Tests a doubtful label against a sample of the bytes, which starts at the first byte that is not ASCII.
import { fromBinaryUtf8, fromUnits } from "../../wasm/strings.js";
import { legacyDecoder, UNDECODABLE } from "./decoders.js";

/** Why bytes that are labelled otherwise are tested for UTF-8. The reason decides how long the sample is. */
export const enum Utf8Test {
  None,
  /** The document declares a single-byte encoding, which is often wrong. The sample ends before the next ASCII byte. */
  Declaration,
  /**
   * A Response's charset and the document disagree, and one of them is single-byte. The sample ends before the next
   * `>`, so that no record has to wait for it.
   */
  SingleByteCharset,
  /**
   * The same with a multi-byte encoding. A few of its characters are often valid UTF-8 by chance, so the sample goes on
   * past tags.
   */
  MultiByteCharset,
}

/** A sample ends when it has this many bytes that are not ASCII, or this many in all. */
const ENOUGH_NON_ASCII = 16;
const LONGEST_SAMPLE = 4096;

/** The sample's text if it is UTF-8, and "" if not; undefined when more bytes must decide. */
export function utf8Sample(bytes: Uint8Array, utf8Test: Utf8Test, isAll: boolean): string | undefined {
  if (bytes[0] < 0x80) return "";
  let end = 0;
  let isCut = false;
  for (
    let count = 0;
    end < bytes.length && !isCut;
    isCut = ++end === LONGEST_SAMPLE || count === ENOUGH_NON_ASCII
  ) {
    if (bytes[end] >= 0x80) count++;
    else if (
      utf8Test === Utf8Test.Declaration ||
      (utf8Test === Utf8Test.SingleByteCharset && bytes[end] === 0x3e)
    )
      break;
  }
  const isOpen = end === bytes.length && !isCut && !isAll;
  const binary = fromUnits(bytes.subarray(0, end));
  // A sample that was cut short may end in the middle of a character, so it gets a second try without that.
  const text =
    fromBinaryUtf8(binary) ??
    (isCut || isOpen ? fromBinaryUtf8(binary.replace(/[\xc0-\xff][\x80-\xbf]{0,2}$/, "")) : undefined);
  return text === undefined ? "" : isOpen ? undefined : text;
}

/** Whether the bytes up to the next ">" are valid in a legacy encoding; `undefined` when more bytes must decide. */
export function fitsEncoding(bytes: Uint8Array, encoding: string, isAll: boolean): boolean | undefined {
  // Node lacks some characters of these two, so a failure would prove nothing. Reading then reports it.
  if (encoding === "big5" || encoding === "euc-kr") return true;
  const end = bytes.subarray(0, LONGEST_SAMPLE).indexOf(0x3e) + 1 || LONGEST_SAMPLE;
  if (end > bytes.length && !isAll) return undefined;
  return !legacyDecoder(encoding)(bytes.subarray(0, end)).includes(UNDECODABLE);
}
