// Opens the scanner for a conversion, and passes on what it writes.
import { faultyOption, option, text, usageError } from "../../surface/errors.js";
import { type Converter, type ConverterFactory, convertersFor } from "../../surface/reading.js";
import { planWriting } from "../../surface/writing.js";
import { type Source, STANDARD_INPUT } from "../inputs/source.js";
import { isShared, type Sink } from "../outputs/sink.js";
import type { Findings } from "../reports/findings.js";
import { type Conversion, formatOf, hasTables } from "./conversion.js";

/**
 * A file takes several steps' output in one write, which still fits the processor's cache. A pipe gets each
 * step's at once, so that its reader works while the next is made.
 */
const FILE_PIECE_BYTES = 192 * 1024;

type Named = Pick<Source, "path" | "member">;

function fileNameOf({ path, member }: Named, given: Conversion["fileName"]): string | undefined {
  const isPiped = path === (member === undefined ? STANDARD_INPUT : `${STANDARD_INPUT}/${member}`);
  if (given === undefined) return isPiped ? member : path;
  if (given === null) return member;
  return member === undefined ? given : `${given}/${member}`;
}

/** A check has to make the cells too, since only they are held to the bounds of their columns. */
const writesNothing = (conversion: Conversion): boolean =>
  conversion.checkOnly === true && formatOf(conversion).scannerOutput !== "cells";

function factoryFor(conversion: Conversion): ConverterFactory {
  const { mixedOutput, scannerOutput } = formatOf(conversion);
  const output = writesNothing(conversion) ? "nothing" : conversion.mixesTables ? mixedOutput : scannerOutput;
  return convertersFor(conversion.options, output);
}

/** A conversion does not change once its first document has been read. */
const factories = new WeakMap<Conversion, ConverterFactory>();

/** Without `findings`, no warning is made, and records that are rejected are dropped. */
export function readerFor(conversion: Conversion, source?: Named, findings?: Findings): Converter {
  const open = factories.get(conversion) ?? factoryFor(conversion);
  factories.set(conversion, open);
  const file = source && fileNameOf(source, conversion.options.file ?? conversion.fileName);
  const onReject = conversion.rejects ? (findings?.onReject ?? (() => {})) : undefined;
  if (!findings?.isListening) return open({ file, onReject });
  const { onWarning, wantsWarning, onNotice, onRepeat } = findings;
  return open({ file, onReject, onWarning, wantsWarning, onNotice, onRepeat });
}

/** Reads all that the reader has been given. Output of less than `pieceBytes` stays in the reader. */
export function readAvailable(
  reader: Converter,
  conversion: Conversion,
  sink: Sink,
  pieceBytes: number,
): void {
  const hasOutput = !writesNothing(conversion);
  while (reader.step()) if (hasOutput) sink(reader.takeOutput(pieceBytes));
}

export function flush(reader: Converter, conversion: Conversion, sink: Sink): void {
  if (!writesNothing(conversion)) sink(reader.takeOutput());
}

/** Reads all that the reader has been given, and passes on all its output, even that before an error. */
export function drain(reader: Converter, conversion: Conversion, sink: Sink): void {
  try {
    readAvailable(reader, conversion, sink, isShared(sink) && sink.isFile ? FILE_PIECE_BYTES : 0);
  } finally {
    flush(reader, conversion, sink);
  }
}

/** Throws the TypeError that the options would cause, before any file is touched. */
export function validate(conversion: Conversion): void {
  if (formatOf(conversion).reads === "XML") factoryFor(conversion)({}).release();
  else if (!hasTables(conversion)) planWriting(conversion.options);
  else
    throw usageError(text`${faultyOption("tables")} cannot be combined with ${option("to", conversion.to)}`);
}
