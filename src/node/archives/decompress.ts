import type { Chunks } from "../io/chunks.js";
import type { Compression } from "../io/formats.js";
import { gunzip } from "./gzip.js";
import { runDecompressor } from "./programs.js";

/** Data that is corrupt or cut off is an error that names `path`. */
export function decompress(format: Compression, input: Chunks, path: string): AsyncGenerator<Uint8Array> {
  return format === "gzip" ? gunzip(input, path) : runDecompressor(format, input, path);
}
