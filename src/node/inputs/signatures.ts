// Tells compressed data and archives by their first bytes.
import { compressionOf, mayBeCompressed, type Compression as Packing } from "../../surface/compression.js";

/** A program may be a self-extracting zip, which only its last bytes tell. */
export type Format = Packing | "program";

/** All marks but that of tar lie within this many bytes. */
const MARK_BYTES = 8;

/** The marks of a program for Windows, Linux or macOS, and of a script. */
const PROGRAM = /^(MZ|\x7fELF|[\xce\xcf]\xfa\xed\xfe|\xca\xfe\xba\xbe|#!)/;

const startOf = (head: Uint8Array): string => String.fromCharCode(...head.subarray(0, MARK_BYTES));

export function formatOf(head: Uint8Array): Format | undefined {
  if (head[0] === 0x3c) return undefined;
  return compressionOf(head) ?? (PROGRAM.test(startOf(head)) ? "program" : undefined);
}

/** Whether it starts as XML or JSON does, after any byte-order mark. */
export const startsLikeDocument = (head: Uint8Array): boolean =>
  head[0] === 0x3c || /^(\xef\xbb\xbf|\xff\xfe|\xfe\xff|\s*([<[{]|$))/.test(startOf(head));

/** Archivers fill their last block with NULs, and editors and `echo` add blanks. */
export const isNotPadding = (byte: number): boolean =>
  byte !== 0 && byte !== 0x09 && byte !== 0x0a && byte !== 0x0d && byte !== 0x20;

/** The formats that hold one stream of bytes. The others are archives. */
export type Compression = "gzip" | "bzip2" | "xz" | "zstd";

export const isCompression = (format: Format | undefined): format is Compression =>
  format === "gzip" || format === "bzip2" || format === "xz" || format === "zstd";

/** Text on a pipe is known by its first tag or line, so that its records need not wait for more. */
export function isEnoughToTell(head: Uint8Array): boolean {
  if (head[0] === 0x3c) return head.length >= 2;
  return head.length >= MARK_BYTES && (!mayBeCompressed(head) || head.includes(0x0a));
}
