// What to do with each file, as plain JSON, and the readers that do it.

import type { XmlError } from "../surface/errors.js";
import { type Converter, openConverter } from "../surface/reading.js";
import type { Options } from "../surface/utilities.js";
import { planWriting } from "../surface/writing.js";
import { isShared, type Sink } from "./io/sink.js";
import type { Monitor } from "./monitor.js";

/**
 * A file takes several steps' output in one write, which still fits the processor's cache. A pipe gets each
 * step's at once, so that its reader works while the next is made.
 */
const FILE_PIECE_BYTES = 192 * 1024;

export type PlainOptions = Omit<Options, "onWarning" | "signal">;

export interface Conversion {
  options: PlainOptions;
  to: "json" | "xml";
  /** No output is wanted. */
  checkOnly?: boolean;
  /** One of xml2json-canonical's, in place of a shape. */
  profile?: string;
  /** For each file. Wording a warning is slow, so those after this many are not even made. */
  maxWarnings: number;
}

/** Where the results of one conversion go. */
export interface Channel {
  sink: Sink;
  warn(warning: XmlError): void;
  monitor: Monitor;
}

/** `wantsWarning` is asked before each warning is worded. */
export function readerFor(
  { options, checkOnly, maxWarnings }: Conversion,
  warn: Channel["warn"],
  wantsWarning?: () => boolean,
): Converter {
  const all = maxWarnings > 0 ? { ...options, onWarning: warn } : options;
  return openConverter(all, { output: checkOnly ? "nothing" : "json", wantsWarning });
}

/** Reads all that the reader has been given. Output of less than `pieceBytes` stays in the reader. */
export function readOn(reader: Converter, { checkOnly }: Conversion, sink: Sink, pieceBytes: number): void {
  while (reader.step()) if (!checkOnly) sink(reader.takeOutput(pieceBytes));
}

export function flush(reader: Converter, { checkOnly }: Conversion, sink: Sink): void {
  if (!checkOnly) sink(reader.takeOutput());
}

/** Reads all that the reader has been given, and passes on all its output, even that before an error. */
export function drain(reader: Converter, conversion: Conversion, sink: Sink): void {
  try {
    readOn(reader, conversion, sink, isShared(sink) && sink.isFile ? FILE_PIECE_BYTES : 0);
  } finally {
    flush(reader, conversion, sink);
  }
}

/** Throws the TypeError that the options would cause, before any file is touched. */
export function validate(conversion: Conversion): void {
  if (conversion.to === "xml") planWriting(conversion.options);
  else readerFor(conversion, () => {}).release();
}

export function writesRecords({ to, options }: Conversion): boolean {
  return to === "json" && options.select !== undefined;
}
