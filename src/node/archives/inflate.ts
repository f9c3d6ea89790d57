// Inflates on Node's thread pool, a few chunks ahead of the conversion.
import { createInflateRaw, type InflateRaw, inflateRawSync } from "node:zlib";
import { badData } from "../errors.js";
import type { Chunks } from "../io/chunks.js";
import { nextTurn } from "../monitor.js";

const OUTPUT_BYTES = 2 ** 20;
const CHUNKS_AHEAD = 3;
const SLICE_BYTES = 128 * 1024;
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

async function feed(input: Chunks, stream: InflateRaw): Promise<void> {
  let given = 0;
  for (let chunk = await input.next(); chunk && !stream.destroyed; chunk = await input.next()) {
    await new Promise((resolve) => stream.write(chunk, resolve));
    given += chunk.length;
    const unused = given - stream.bytesWritten;
    if (unused > 0) {
      input.putBack(chunk.subarray(chunk.length - unused));
      break;
    }
  }
  stream.end();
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
  if (small) return yield small;
  const stream = createInflateRaw({ chunkSize: OUTPUT_BYTES });
  const ready: Uint8Array[] = [];
  let outcome: { error?: unknown } | undefined;
  let wake = (): void => {};
  function finish(error?: unknown): void {
    outcome ??= { error };
    wake();
  }
  stream.on("data", (chunk) => {
    if (ready.push(chunk) >= CHUNKS_AHEAD) stream.pause();
    wake();
  });
  stream.on("error", (error) => finish(badData(path, format, error)));
  const ended = new Promise((resolve) => stream.on("end", resolve));
  Promise.all([feed(input, stream), ended]).then(() => finish(), finish);
  try {
    while (ready.length > 0 || !outcome) {
      const chunk = ready.shift();
      if (!chunk) {
        await new Promise<void>((resolve) => {
          wake = resolve;
        });
        continue;
      }
      stream.resume();
      // Only this thread can give the pool its next piece of work, so it converts a little at a time.
      for (let at = 0; at < chunk.length; at += SLICE_BYTES) {
        await nextTurn();
        yield chunk.subarray(at, at + SLICE_BYTES);
      }
    }
    if (outcome.error) throw outcome.error;
  } finally {
    stream.destroy();
  }
}
