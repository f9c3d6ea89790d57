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

export interface ConverterSetup extends Listener {
  /** What `file()` gives, in place of the option. */
  file?: string;
  /** The encoding that the transport names, as a Content-Type does. */
  charset?: string;
}

export function converterConfig(options: Options, setup: ConverterSetup): Config {
  const config = selectionConfig(options);
  return { ...config, listener: setup, file: setup.file ?? config.file, charset: setup.charset };
}

/** For a stream that has one output. */
export function refuseTables(options: Options | undefined): void {
  if (options?.tables !== undefined)
    throw usageError(
      text`${faultyOption("tables")} needs an output for each table; see writeTables in xmltape/tables`,
    );
}

/** A reader whose steps leave JSON; for records, several roots or tables, NDJSON. */
export function openConverter(options: Options = {}, setup: ConverterSetup = {}): Converter {
  const config = converterConfig(options, setup);
  const writesLines = options.select !== undefined || options.multipleRoots || config.hasTables;
  if (writesLines) config.framing = Framing.Lines;
  return new Reader(config, jsonTargetOf(config), writesLines ? "" : indentOf(options));
}
