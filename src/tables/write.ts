import { FORMAT_NAMES, FORMATS, type FormatName } from "../formats/index.js";
import { openWriter, type Writer } from "../formats/writer.js";
import { type Source, unlessAborted } from "../surface/streams.js";
import { mergeOptions, type Options, oneOf, signalOf, type Tables } from "../surface/utilities.js";
import { type OpenTable, Outputs } from "./outputs.js";
import { convertSource, type OptionsWithTables, tableNames } from "./source.js";

type NameOf<T extends Tables> = `${keyof T & (string | number)}`;

export type WriteTablesOptions<T extends Tables = Tables> = OptionsWithTables<T> & {
  /** Default `"json"`, which is NDJSON. */
  to?: Exclude<FormatName, "xml">;
};

export interface WrittenTables<T extends Tables = Tables> {
  /** How many rows each table got. */
  rows: Record<NameOf<T>, number>;
  /** How many records went to `onReject`. */
  rejected: number;
}

/**
 * Writes each table to the stream that `open` gives for it, in one pass and in flat memory. `open` is called once for
 * every table, empty ones too. The streams are closed at the end, or all aborted on an error.
 */
export async function writeTables<const T extends Tables>(
  source: Source,
  open: OpenTable<NameOf<T>>,
  options: WriteTablesOptions<T>,
): Promise<WrittenTables<T>> {
  if (typeof open !== "function") throw new TypeError("Expected a function that opens a stream for a table.");
  const { to, ...reading }: Options & { to?: unknown } = mergeOptions(options);
  const fromXml = FORMAT_NAMES.filter((name) => FORMATS[name].scannerOutput);
  const format = FORMATS[oneOf("to", to, fromXml)];
  const names = tableNames(reading);
  const signal = signalOf(reading);
  const wait = (pending: Promise<void>): Promise<void> => (signal ? unlessAborted(pending, signal) : pending);

  let counts = names.map(() => 0);
  let rejected = 0;
  const { onReject } = reading;
  if (typeof onReject === "function") {
    reading.onReject = (reject) => {
      rejected++;
      return onReject(reject);
    };
  }
  const steps = convertSource(source, reading, format.scannerOutput, (bytes, converter) => {
    counts = converter.rowCounts();
    return [bytes];
  });

  const outputs = new Outputs();
  let writer: Writer | undefined;
  try {
    signal?.throwIfAborted();
    // The writer checks its options, so it comes before any stream is opened. Its headers wait for the streams.
    writer = await openWriter(format, {
      options: reading,
      sinks: names.map((_, table) => (bytes) => outputs.write(table, bytes)),
      onWarning: (warning) => reading.onWarning?.(warning),
    });
    await wait(outputs.open(names, open as OpenTable));
    for await (const bytes of steps) {
      writer.write(bytes);
      await wait(outputs.drain());
    }
    writer.end();
    // Closing may publish a table, so none is closed while another can still fail to be written.
    await wait(outputs.finishWrites());
    await outputs.close();
  } catch (error) {
    const stopped = Promise.all([steps.return(), outputs.abort(error)]);
    // An abort waits for the write under way, but a signal must be able to end a run whose stream hangs.
    await wait(stopped.then()).catch(() => {});
    throw error;
  } finally {
    writer?.release();
  }
  const rows = Object.fromEntries(names.map((name, table) => [name, counts[table]]));
  return { rows: rows as WrittenTables<T>["rows"], rejected };
}
