// Readers whose steps leave bytes.
import { Framing, Target } from "../../assembly/shared/settings.js";
import { usageError } from "../errors/problem.js";
import { faultyOption, text } from "../errors/text.js";
import type { Shape } from "../nodes.js";
import type { Options } from "../options/types.js";
import { checkOptionNames, indentOf } from "../options/validate.js";
import { type Config, documentConfig, recordsConfig, tablesConfig } from "./config/config.js";
import type { Listener } from "./faults/listener.js";
import { Reader } from "./reader.js";

/** After each `write` or `end`, call `step` until it returns false. `release` must follow, whatever happens. */
export type Converter = Pick<
  Reader,
  | "write"
  | "end"
  | "step"
  | "finished"
  | "takeOutput"
  | "checkpoint"
  | "expandedBytes"
  | "rowCounts"
  | "skip"
  | "forgetWarnings"
  | "release"
>;

const JSON_TARGETS: Readonly<Record<Shape, Target>> = {
  ordered: Target.OrderedJson,
  compact: Target.CompactJson,
  microxml: Target.MicroXmlJson,
  lossless: Target.LosslessJson,
};

export const jsonTargetOf = (config: Config): Target =>
  config.fields ? Target.RowsJson : JSON_TARGETS[config.shape];

/** For tables or records where the options have `tables` or `select`, and otherwise for the document. */
export function selectionConfig(options: Options): Config {
  checkOptionNames(options);
  if (options.tables !== undefined) return tablesConfig(options);
  return options.select === undefined ? documentConfig(options) : recordsConfig(options.select, options);
}

/** What differs between the documents that are read with the same options. It takes the place of those. */
export interface ConverterSetup extends Listener, Pick<Options, "file" | "onWarning" | "onReject"> {
  /** The encoding that the transport names, as a Content-Type does. */
  charset?: string;
}

export function withSetup(config: Config, setup: ConverterSetup): Config {
  const { file = config.file, onWarning = config.onWarning, onReject = config.onReject, charset } = setup;
  return { ...config, listener: setup, file, onWarning, onReject, charset };
}

/** For a stream that has one output. */
export function refuseTables(options: Options | undefined): void {
  if (options?.tables !== undefined)
    throw usageError(
      text`${faultyOption("tables")} needs an output for each table; see writeTables in xmltape/tables`,
    );
}

/** Opens a reader for each document, with options that have been checked once for all. */
export type ConverterFactory = (setup: ConverterSetup) => Converter;

/** For readers whose steps leave JSON; for records, several roots or tables, NDJSON. */
export function jsonConverters(options: Options = {}): ConverterFactory {
  const config = selectionConfig(options);
  const writesLines = options.select !== undefined || options.multipleRoots || config.hasTables;
  if (writesLines) config.framing = Framing.Lines;
  const indent = writesLines ? "" : indentOf(options);
  return (setup) => new Reader(withSetup(config, setup), jsonTargetOf(config), indent);
}
