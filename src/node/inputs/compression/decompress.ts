import { Chunks } from "../chunks.js";
import type { Compression } from "../signatures.js";
import { gunzip } from "./gzip.js";
import { withoutPadding } from "./padding.js";
import { runDecompressor } from "./programs.js";
import { unzstd } from "./zstd.js";

/** Data that is corrupt or cut off is an error that names `path`. */
export function decompress(format: Compression, input: Chunks, path: string): AsyncGenerator<Uint8Array> {
  if (format === "gzip") return gunzip(input, path);
  if (format === "zstd") return unzstd(input, path);
  return runDecompressor(format, new Chunks(withoutPadding(format, input)), path);
}
