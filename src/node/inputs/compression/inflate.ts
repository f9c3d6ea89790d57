import { createInflateRaw, type InflateRaw, inflateRawSync } from "node:zlib";
import type { Chunks } from "../chunks.js";
import { OUTPUT_BYTES, runZlibStream } from "./zlib-stream.js";

/** Less input than this is inflated sooner than the pool could answer. */
const SMALL_BYTES = 32 * 1024;

/** Undefined unless the data is small, good, and all in this chunk. */
function inflateSmall(input: Chunks, chunk: Uint8Array): Uint8Array | undefined {
  try {
    const result: unknown = inflateRawSync(chunk, { info: true, maxOutputLength: OUTPUT_BYTES });
    const { buffer, engine } = result as { buffer: Buffer; engine: InflateRaw };
    input.putBack(chunk.subarray(engine.bytesWritten));
    return buffer;
  } catch {
    return undefined;
  }
}

/** Reads one raw deflate stream, and leaves in `input` what follows it. `path` and `format` are for errors. */
export async function* inflate(
  input: Chunks,
  path: string,
  format: string,
  isLikelySmall = false,
): AsyncGenerator<Uint8Array> {
  const first = await input.peek(() => true);
  const small = (isLikelySmall || first.length < SMALL_BYTES) && inflateSmall(input, first);
  if (small) yield small;
  else yield* runZlibStream(createInflateRaw({ chunkSize: OUTPUT_BYTES }), input, path, format);
}

export type Inflate = typeof inflate;
