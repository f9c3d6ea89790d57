import { type Input, withinSizeLimits } from "../surface/input.js";
import { queuedStream } from "../surface/streams.js";
import { concatenate, type Options, type OwnBytes, signalOf } from "../surface/utilities.js";
import { encodeUtf8Into } from "../surface/wasm.js";
import { JsonConverter } from "./converter.js";
import { asChunk } from "./intake.js";

/** Input is taken in slices, so that the module's memory, which never shrinks, does not grow with a long list. */
const WHOLE_SLICE = 2 ** 25;
const STREAM_SLICE = 2 ** 18;

/** Yields the output of each slice. Its bytes are valid until the next is asked for. */
function* convert(
  converter: JsonConverter,
  chunk: string | Uint8Array,
  sliceLength: number,
  isLast: boolean,
): Generator<(string | Uint8Array)[], void> {
  let end = 0;
  do {
    const start = end;
    end += sliceLength;
    const slice = typeof chunk === "string" ? chunk.slice(start, end) : chunk.subarray(start, end);
    converter.write(slice, isLast && end >= chunk.length);
    yield converter.writer.take();
    // A stream may have been cancelled meanwhile, and the module given to another.
  } while (end < chunk.length && !converter.isReleased);
}

function encoded(piece: string | Uint8Array): Uint8Array {
  if (typeof piece !== "string") return piece;
  const room = new Uint8Array(3 * piece.length);
  return room.subarray(0, encodeUtf8Into(piece, room));
}

function joined(pieces: Uint8Array[]): OwnBytes {
  // Unlike an empty array of that length, a copy is not cleared first.
  return pieces.length === 1 ? new Uint8Array(pieces[0]) : concatenate(pieces);
}

/**
 * Turns one JSON value, or NDJSON, into UTF-8 XML without making the values. It takes the options of `toXml` and
 * writes what that would, except that a number keeps the digits that it was written with.
 * @throws {XmlError} for input that is not JSON, and when the result would not be well-formed.
 */
export function jsonToXml(input: Input, options: Options = {}): OwnBytes {
  const chunk = asChunk(input);
  const converter = new JsonConverter(options);
  try {
    return withinSizeLimits(() => {
      const parts = Array.from(convert(converter, chunk, WHOLE_SLICE, true), (pieces) =>
        joined(pieces.map(encoded)),
      );
      return parts.length === 1 ? parts[0] : joined(parts);
    });
  } finally {
    converter.release();
  }
}

/**
 * The same as `jsonToXml`, for `pipeThrough` and Node's `pipeline`. Lines of NDJSON and the items of a top-level array
 * are written as they come. The records before an error can still be read; then the stream fails.
 */
export function jsonToXmlStream(options: Options = {}): {
  readable: ReadableStream<Uint8Array>;
  writable: WritableStream<string | Uint8Array>;
} {
  const converter = new JsonConverter(options);
  const owned = (piece: string | Uint8Array): string | Uint8Array =>
    typeof piece === "string" ? piece : new Uint8Array(piece);
  function* outputOf(chunk: unknown, isLast: boolean): Iterable<string | Uint8Array> {
    try {
      for (const pieces of convert(converter, asChunk(chunk), STREAM_SLICE, isLast)) yield* pieces.map(owned);
    } catch (error) {
      yield* converter.writer.take().map(owned);
      throw error;
    }
  }
  return queuedStream<string | Uint8Array>(
    {
      write: (chunk) => outputOf(chunk, false),
      end: () => outputOf("", true),
      release: () => converter.release(),
      delaysFailure: true,
    },
    signalOf(options),
  );
}
