// Tells compressed data and archives by their first bytes.
import { compressionOf, type Compression as Format, mayBeCompressed } from "../../surface/compression.js";

export type { Format };
export { compressionOf as formatOf };

/** The formats that hold one stream of bytes. The others are archives. */
export type Compression = "gzip" | "bzip2" | "xz" | "zstd";

/** All marks but that of tar lie within this many bytes. */
const MARK_BYTES = 8;

export const isCompression = (format: Format | undefined): format is Compression =>
  format === "gzip" || format === "bzip2" || format === "xz" || format === "zstd";

/** Text on a pipe is known by its first tag or line, so that its records need not wait for more. */
export function isEnoughToTell(head: Uint8Array): boolean {
  if (head[0] === 0x3c) return head.length >= 2;
  return head.length >= MARK_BYTES && (!mayBeCompressed(head) || head.includes(0x0a));
}
