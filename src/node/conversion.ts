// What to do with each document, as plain JSON, and the readers that do it.
import type { XmlError } from "../surface/errors.js";
import { type Converter, csvHeader, openConverter } from "../surface/reading.js";
import type { Options } from "../surface/utilities.js";
import { planWriting } from "../surface/writing.js";
import type { Findings, Summary } from "./findings.js";
import { type Source, STANDARD_INPUT } from "./io/read.js";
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
  to: "json" | "csv" | "xml";
  /** A glob that picks the members of archives. */
  member?: string;
  /** What `file()` gives in place of the input's path. */
  fileName?: string | null;
  /** The command's inputs, and its flags that are no options, for a command line that is suggested. */
  commandWords?: string[];
  /** No output is wanted. */
  checkOnly?: boolean;
  /** One of xml2json-canonical's, in place of a shape. */
  profile?: string;
  /** For each document. Wording a warning is slow, so those after this many are not even made. */
  maxWarnings: number;
  /** Each document ends with a `Summary`. */
  summarizes?: boolean;
}

/** Where the results of converting one document go. */
export interface Channel {
  sink: Sink;
  warn(warning: XmlError): void;
  /** Called after the last warning, also when the document has an error. */
  onSummary?(summary: Summary): void;
  monitor: Monitor;
}

type Named = Pick<Source, "path" | "member">;

function fileNameOf({ path, member }: Named, given: Conversion["fileName"]): string | undefined {
  const isPiped = path === (member === undefined ? STANDARD_INPUT : `${STANDARD_INPUT}/${member}`);
  if (given === undefined) return isPiped ? member : path;
  if (given === null) return member;
  return member === undefined ? given : `${given}/${member}`;
}

/** Without `findings`, no warning is made. */
export function readerFor(conversion: Conversion, source?: Named, findings?: Findings): Converter {
  const { options, to, checkOnly, fileName } = conversion;
  const output = checkOnly ? "nothing" : to === "csv" ? to : "json";
  const file = source && fileNameOf(source, fileName);
  if (!findings?.isListening) return openConverter(options, { output, file });
  const { onWarning, wantsWarning, onNotice } = findings;
  return openConverter({ ...options, onWarning }, { output, file, wantsWarning, onNotice });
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
  else readerFor(conversion).release();
}

/** A document may hold many records, or an input many roots. */
export function canSplit({ to, options }: Conversion): boolean {
  return to !== "xml" && (options.select !== undefined || options.multipleRoots === true);
}

/** The reader ends each record, or each root, with a newline. */
export function writesRecords(conversion: Conversion): boolean {
  return conversion.to === "csv" || canSplit(conversion);
}

/** Stands in for a conversion whose fields have yet to be inferred, so that its other options can be checked. */
export function withSomeFields(conversion: Conversion): Conversion {
  return {
    ...conversion,
    options: { ...conversion.options, fields: conversion.options.fields ?? { value: "." } },
  };
}

/** An output has it once, however many documents follow. */
export function writeHeader({ to, options }: Conversion, sink: Sink): void {
  if (to === "csv") sink(Buffer.from(csvHeader(options)));
}
