// Runs one of zlib's decompressors on Node's thread pool, a few chunks ahead of the conversion.
import type { Transform } from "node:stream";
import type { Zlib } from "node:zlib";
import { badData } from "../../system/errors.js";
import { nextTurn } from "../../system/monitor.js";
import type { Chunks } from "../chunks.js";

/** The `chunkSize` to give the stream. */
export const OUTPUT_BYTES = 2 ** 20;
const CHUNKS_AHEAD = 3;
const SLICE_BYTES = 128 * 1024;

async function feed(input: Chunks, stream: Transform & Zlib): Promise<void> {
  let given = 0;
  let onWritten = (): void => {};
  // Node before 20.10 may never call back for a write that goes on past the end of the compressed data.
  stream.on("end", () => onWritten());
  for (let chunk = await input.next(); chunk; chunk = await input.next()) {
    if (!stream.destroyed) {
      await new Promise<void>((resolve) => {
        onWritten = resolve;
        stream.write(chunk, () => resolve());
      });
    }
    given += chunk.length;
    const unused = given - stream.bytesWritten;
    if (unused > 0) {
      input.putBack(chunk.subarray(chunk.length - unused));
      break;
    }
  }
  stream.end();
}

/** Reads one compressed stream, and leaves in `input` what follows it. `path` and `format` are for errors. */
export async function* runZlibStream(
  stream: Transform & Zlib,
  input: Chunks,
  path: string,
  format: string,
): AsyncGenerator<Uint8Array> {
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
