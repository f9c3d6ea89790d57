import { parquet } from "../formats/parquet.js";
import { openWriter, type Writer } from "../formats/writer.js";
import { option, text, usageError } from "../surface/errors.js";
import { openConverter } from "../surface/reading.js";
import { queuedStream } from "../surface/streams.js";
import { type Fields, type Options, signalOf } from "../surface/utilities.js";

/**
 * XML chunks in, a Parquet file out, with a row of `options.fields` for each match of `options.select`. The bytes come
 * a row group at a time. After an error there is no footer, so no reader takes the file for a whole one.
 */
export function parquetStream(options: Options & { fields: Fields }): {
  readable: ReadableStream<Uint8Array>;
  writable: WritableStream<string | Uint8Array>;
} {
  if (options?.fields === undefined) {
    const advice = options?.tables ? [["For several tables, call writeTables"]] : [];
    throw usageError(text`Parquet needs ${option("fields")}, which names its columns`, { advice });
  }
  const signal = signalOf(options);
  const converter = openConverter(options, { output: "cells" });
  const written: Uint8Array[] = [];
  let writer: Writer | undefined;
  let failure: unknown;
  let isReleased = false;

  // The encoder is loaded on demand, and the stream's input waits for it.
  const ready = openWriter(parquet, {
    options,
    sinks: [(bytes) => written.push(new Uint8Array(bytes))],
    onWarning: (warning) => options.onWarning?.(warning),
  }).then(
    (opened) => {
      writer = opened;
      if (isReleased) opened.release();
    },
    (error) => {
      failure = error;
    },
  );

  /** Each piece is let go as it is read, since together they are a whole row group. */
  function* takeWritten(): Iterable<Uint8Array> {
    for (let piece = written.shift(); piece; piece = written.shift()) yield piece;
  }

  function* outputAfter(give: () => void, isLast = false): Iterable<Uint8Array> {
    if (!writer) throw failure;
    give();
    while (converter.step()) {
      writer.write(converter.takeOutput());
      yield* takeWritten();
    }
    if (isLast && !isReleased) writer.end();
    yield* takeWritten();
  }

  return queuedStream<string | Uint8Array>(
    {
      ready,
      write: (chunk) => outputAfter(() => converter.write(chunk)),
      end: () => outputAfter(() => converter.end(), true),
      release: () => {
        isReleased = true;
        converter.release();
        writer?.release();
      },
    },
    signal,
  );
}
