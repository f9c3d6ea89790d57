// Readers whose steps leave bytes.
import { Framing, Target } from "../../assembly/shared/settings.js";
import type { Shape } from "../nodes.js";
import type { Options } from "../options/types.js";
import { checkOptionNames, indentOf } from "../options/validate.js";
import { type Config, documentConfig, recordsConfig } from "./config.js";
import type { Listener } from "./listener.js";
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

/** For records where the options have `select`, and otherwise for the document. */
export function selectionConfig(options: Options): Config {
  checkOptionNames(options);
  return options.select === undefined ? documentConfig(options) : recordsConfig(options.select, options);
}

export interface ConverterSetup extends Listener {
  /** What `file()` gives. */
  file?: string;
}

export function converterConfig(options: Options, setup: ConverterSetup): Config {
  return { ...selectionConfig(options), listener: setup, file: setup.file };
}

/** A reader whose steps leave JSON; for records or several roots, NDJSON. */
export function openConverter(options: Options = {}, setup: ConverterSetup = {}): Converter {
  const config = converterConfig(options, setup);
  const writesLines = options.select !== undefined || options.multipleRoots;
  if (writesLines) config.framing = Framing.Lines;
  return new Reader(config, jsonTargetOf(config), writesLines ? "" : indentOf(options));
}
