// Works out the encoding of bytes from their byte-order mark, their width and their declaration.
import { Fault } from "../../assembly/shared/faults.js";
import { fromUnits } from "../wasm/strings.js";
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
  markBytes: number;
  /** The transport and the document disagree on whether it is UTF-8, so its first other bytes than ASCII decide. */
  unlessUtf8?: boolean;
  /** What is wrong with the bytes or their declaration, at `index` in the `head`. */
  problem?: { fault: Fault; detail: string; head: string; index: number };
}

export const isUtf16 = (encoding: string): boolean => encoding.startsWith("utf-16");

export const isSingleByte = (encoding: string): boolean =>
  !/^(utf-|gb|big5|euc-|iso-2022|shift)/.test(encoding);

function refusal(bytes: Uint8Array): [Fault, string] | undefined {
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

/** The ASCII up to the first `>`, if that may be a declaration; undefined when more bytes must decide. */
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

/** Spares most small documents the general search. */
function declaresUtf8(bytes: Uint8Array, start: number): boolean {
  for (let at = 0; at < USUAL_DECLARATION.length; at++) {
    const byte = bytes[start + at];
    const usual = USUAL_DECLARATION.charCodeAt(at);
    if (byte !== usual && !(usual >= 0x61 && byte === usual - 0x20)) return false;
  }
  return true;
}

function overridden(found: Detection, encoding: string): Detection {
  // The label "utf-16" names little-endian, but whoever gives it means either.
  const agrees = encoding === found.encoding || (encoding === "utf-16le" && isUtf16(found.encoding));
  return agrees ? found : { encoding, markBytes: 0 };
}

/** Undefined when it needs more bytes; `isAll` says that there are none. `charset` is the transport's label. */
export function detectEncoding(
  bytes: Uint8Array,
  isAll: boolean,
  override?: string,
  charset?: string,
): Detection | undefined {
  if (bytes.length < 4 && !isAll) return undefined;
  const found = byMarkOrWidth(bytes);
  const refused = refusal(bytes);
  if (refused) return { ...found, problem: { fault: refused[0], detail: refused[1], head: "", index: 0 } };
  if (!isAll && mayBeCompressed(bytes)) return undefined;
  if (override) return overridden(found, override);
  if (found.encoding === "utf-8" && declaresUtf8(bytes, found.markBytes)) return found;
  const head = headOf(bytes, found, isAll);
  if (head === undefined) return undefined;
  const isFree = found.encoding === "utf-8" && found.markBytes === 0;
  const sent = charset && encodingNamed(charset);
  const match = DECLARED.exec(head);
  if (!match) {
    return isFree && sent && !sent.startsWith("utf-")
      ? { ...found, encoding: sent, unlessUtf8: true }
      : found;
  }

  const label = match[2];
  const declared = encodingNamed(label);
  const anyUtf16 = declared === "utf-16le" && !/le$/i.test(label);
  if (declared === found.encoding || (anyUtf16 && isUtf16(found.encoding))) return found;
  const unlessUtf8 = sent === "utf-8" && found.encoding === "utf-8";
  if (isFree && declared && !isUtf16(declared)) return { ...found, encoding: declared, unlessUtf8 };
  if (unlessUtf8) return found;
  const isUnknown = isFree && !declared;
  const detail = isUnknown ? label : `${label}, but the bytes are ${found.encoding.toUpperCase()}`;
  const fault = isUnknown ? Fault.UnknownEncoding : Fault.EncodingConflict;
  return { ...found, problem: { fault, detail, head, index: match[1].length } };
}
