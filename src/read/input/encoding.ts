// Works out the encoding of bytes from their byte-order mark, the width of their characters, a Response's charset and
// their declaration.
import { Fault } from "../../../assembly/shared/faults.js";
import { fromUnits } from "../../wasm/strings.js";
import { compressionOf, mayBeCompressed } from "./compression.js";
import { encodingNamed } from "./encoding-names.js";

export { encodingNamed };

/** The declaration must end within this many bytes to count. */
const HEAD_BYTES = 4096;
const USUAL_DECLARATION = '<?xml version="1.0" encoding="utf-8"';
const DECLARED = /^([ \t\r\n]*<\?xml[ \t\r\n][^>]*?encoding[ \t\r\n]*=[ \t\r\n]*["'])([A-Za-z][\w.-]*)["']/;

export interface Detection {
  /** As TextDecoder names it, or "ibm437" or "ibm850". */
  encoding: string;
  /** The length of the byte-order mark; 0 if there is none. */
  markBytes: number;
  /** The charset and the document disagree. If the first bytes beyond ASCII are valid UTF-8, it is that instead. */
  unlessUtf8?: boolean;
  /** The encoding to use instead if the first bytes beyond ASCII are not valid in this one. */
  fallback?: string;
  /** The declaration's name for the encoding, where a charset may have overruled it. */
  label?: string;
  /** What is wrong with the bytes or their declaration, at `index` in the `head`. */
  problem?: { fault: Fault; detail: string; head: string; index: number };
}

export const isUtf16 = (encoding: string): boolean => encoding.startsWith("utf-16");

export const isSingleByte = (encoding: string): boolean =>
  !/^(utf-|gb|big5|euc-|iso-2022|shift)/.test(encoding);

function unsupportedFormat(bytes: Uint8Array): [Fault, string] | undefined {
  const compression = compressionOf(bytes);
  if (compression) return [Fault.Compressed, compression];
  const first = ((bytes[0] << 24) | (bytes[1] << 16) | (bytes[2] << 8) | bytes[3]) >>> 0;
  if (first === 0x4c6fa794) return [Fault.UnknownEncoding, "EBCDIC"];
  const isUtf32 = first === 0xfeff || first === 0xfffe0000 || first === 0x3c || first === 0x3c000000;
  return isUtf32 && bytes.length >= 4 ? [Fault.UnknownEncoding, "UTF-32"] : undefined;
}

function byMarkOrWidth(bytes: Uint8Array): Detection {
  const first = bytes[0];
  const second = bytes[1];
  if (first === 0xef && second === 0xbb && bytes[2] === 0xbf) return { encoding: "utf-8", markBytes: 3 };
  if (first === 0xff && second === 0xfe) return { encoding: "utf-16le", markBytes: 2 };
  if (first === 0xfe && second === 0xff) return { encoding: "utf-16be", markBytes: 2 };
  if (first > 0 && second === 0) return { encoding: "utf-16le", markBytes: 0 };
  return { encoding: first === 0 && second > 0 ? "utf-16be" : "utf-8", markBytes: 0 };
}

/**
 * The start of the document up to the first `>`, or `""` if that cannot be a declaration; `undefined` when more bytes
 * must decide.
 */
function headOf(bytes: Uint8Array, { encoding, markBytes }: Detection, isAll: boolean): string | undefined {
  const width = encoding === "utf-8" ? 1 : 2;
  const start = markBytes + (encoding === "utf-16be" ? 1 : 0);
  const end = Math.min(bytes.length, HEAD_BYTES);
  let at = start;
  while (at < end && bytes[at] <= 0x20) at += width;
  if (at + width < end && bytes[at + width] !== 0x3f) return "";
  while (at < end && bytes[at] !== 0x3e) at += width;
  if (at >= end && end < HEAD_BYTES && !isAll) return undefined;
  const head = bytes.subarray(start, Math.min(at + 1, end));
  return fromUnits(width === 1 ? head : head.filter((_, index) => index % 2 === 0));
}

/** A quick test for the commonest declaration, which saves most small documents the general search. */
function declaresUtf8(bytes: Uint8Array, start: number): boolean {
  for (let at = 0; at < USUAL_DECLARATION.length; at++) {
    const byte = bytes[start + at];
    const usual = USUAL_DECLARATION.charCodeAt(at);
    if (byte !== usual && !(usual >= 0x61 && byte === usual - 0x20)) return false;
  }
  return true;
}

/** Applies an encoding that was named from outside. A byte-order mark is skipped only if it agrees. */
function withEncoding(found: Detection, encoding: string): Detection {
  // To `TextDecoder` the label "utf-16" means little-endian, but people use it for either byte order.
  const agrees = encoding === found.encoding || (encoding === "utf-16le" && isUtf16(found.encoding));
  return agrees ? found : { encoding, markBytes: 0 };
}

/**
 * For bytes without a byte-order mark, under a charset other than Unicode that differs from what they declare.
 * The charset wins, as in RFC 7303, unless it is what servers send for any text and the bytes fit the declaration.
 */
function byCharset(charset: string, sent: string, declared: string | undefined): Detection {
  // A server that says windows-1252 has been told to. ISO-8859-1 and US-ASCII, which we read alike, are defaults.
  const isServerDefault = sent === "windows-1252" && !/1252|^ansi$/i.test(charset);
  return isServerDefault && declared && !declared.startsWith("utf-")
    ? { encoding: declared, markBytes: 0, fallback: sent }
    : { encoding: sent, markBytes: 0, unlessUtf8: true };
}

/**
 * Returns `undefined` when it needs more bytes; `isAll` says that there are none. `override` is the `encoding`
 * option, and `charset` is the label from a Content-Type header.
 */
export function detectEncoding(
  bytes: Uint8Array,
  isAll: boolean,
  override?: string,
  charset?: string,
): Detection | undefined {
  if (bytes.length < 4 && !isAll) return undefined;
  const found = byMarkOrWidth(bytes);
  const unsupported = unsupportedFormat(bytes);
  if (unsupported)
    return { ...found, problem: { fault: unsupported[0], detail: unsupported[1], head: "", index: 0 } };
  if (!isAll && mayBeCompressed(bytes)) return undefined;
  if (override) return withEncoding(found, override);
  if (!charset && found.encoding === "utf-8" && declaresUtf8(bytes, found.markBytes)) return found;
  const head = headOf(bytes, found, isAll);
  if (head === undefined) return undefined;
  const [, beforeLabel, label] = DECLARED.exec(head) ?? [];
  const declared = label ? encodingNamed(label) : undefined;
  const sent = charset && encodingNamed(charset);
  // Neither a byte-order mark nor the width of the characters has settled the encoding.
  const isOpen = found.encoding === "utf-8" && found.markBytes === 0;
  if (isOpen && sent && !sent.startsWith("utf-") && sent !== declared)
    return { ...byCharset(charset, sent, declared), label };

  const isAnyUtf16 = declared === "utf-16le" && !/le$/i.test(label);
  if (!label || declared === found.encoding || (isAnyUtf16 && isUtf16(found.encoding))) return found;
  // A server that converts a document seldom changes its declaration.
  const isConverted = sent ? withEncoding(found, sent) === found : false;
  if (isOpen && declared && !isUtf16(declared))
    return { ...found, encoding: declared, unlessUtf8: isConverted, label };
  if (isConverted) return { ...found, label };
  const isUnknown = isOpen && !declared;
  const detail = isUnknown ? label : `${label}, but the bytes are ${found.encoding.toUpperCase()}`;
  const fault = isUnknown ? Fault.UnknownEncoding : Fault.EncodingConflict;
  return { ...found, problem: { fault, detail, head, index: beforeLabel.length } };
}
