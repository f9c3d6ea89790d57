import type { Options } from "../options/types.js";
import { signalOf } from "../options/validate.js";
import { type Converter, jsonConverters, refuseTables } from "../read/converter.js";
import { type Output, queuedStream, type StreamPair } from "./output-queue.js";

/** While there is more input at hand, less output than this waits, as each chunk costs the stream some time. */
const SMALLEST_CHUNK = 16384;

/** XML chunks in, the converter's bytes out. `leading`, such as a header, goes first, even if no bytes follow. */
export function converterStream(
  reader: Converter,
  signal: AbortSignal | undefined,
  leading: Output = "",
): StreamPair<string | Uint8Array> {
  function* outputAfter(give: () => void): Iterable<Output> {
    give();
    yield leading;
    leading = "";
    const taken = (minimum: number): Uint8Array => new Uint8Array(reader.takeOutput(minimum));
    try {
      while (reader.step()) yield taken(SMALLEST_CHUNK);
    } catch (error) {
      yield taken(0);
      throw error;
    }
    yield taken(0);
  }
  return queuedStream<string | Uint8Array>(
    {
      write: (chunk) => outputAfter(() => reader.write(chunk)),
      end: () => outputAfter(() => reader.end()),
      release: () => reader.release(),
      delaysFailure: true,
    },
    signal,
  );
}

/**
 * XML chunks in, UTF-8 JSON out; with `options.select`, one line for each match. For `pipeThrough` and Node's
 * `pipeline`. The output that precedes an error can still be read; then the stream fails.
 */
export function jsonStream(options?: Options): {
  readable: ReadableStream<Uint8Array>;
  writable: WritableStream<string | Uint8Array>;
} {
  refuseTables(options);
  return converterStream(jsonConverters(options)({}), options && signalOf(options));
}
