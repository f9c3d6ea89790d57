// What leaves may use to read XML as the public options say. It is no package export.
import { Expansion, Framing, Target } from "../../assembly/shared/settings.js";
import { usageError } from "../errors/problem.js";
import { option, text } from "../errors/text.js";
import type { Options } from "../options/types.js";
import {
  type Converter,
  type ConverterFactory,
  jsonConverters,
  type ConverterSetup as Setup,
  selectionConfig,
  withSetup,
} from "../read/converter.js";
import { Reader } from "../read/reader.js";
import { csvLayout } from "../read/tables/csv.js";
import { CsvReader } from "../read/tables/csv-reader.js";
import { countsRecords } from "../read/tables/positions.js";
import type { TableLayout } from "../read/tables/tables.js";

export { parse, parseNamed } from "../parse/values.js";
export { check } from "../read/check.js";
export type { Checkpoint } from "../read/checkpoint.js";
export type { Listener, Notice } from "../read/faults/listener.js";
export { decoderFor } from "../read/input/decoders.js";
export { detectEncoding } from "../read/input/encoding.js";
export type { Input } from "../read/input/input.js";
export { type Block, blocksOf } from "../read/tables/blocks.js";
export type { Column } from "../read/tables/columns.js";
export { storedType } from "../read/types/decimal.js";
export type { ColumnType } from "../read/types/index.js";
export type { Converter, ConverterFactory, TableLayout };

export interface ConverterSetup extends Setup {
  /**
   * Default `"json"`. CSV comes without its header, and `"cells"` are what Parquet is made from. With `tables`, and
   * for cells, the output is a series of blocks; but `"rows"` is the NDJSON of all tables, each row with its table's name.
   */
  output?: "json" | "csv" | "cells" | "rows" | "nothing";
}

/** For many documents. Checking hundreds of fields takes longer than reading a small one. */
export function convertersFor(options: Options, output: ConverterSetup["output"] = "json"): ConverterFactory {
  if (output === "json") return jsonConverters(options);
  const config = selectionConfig(options);
  if (output === "nothing") return (setup) => new Reader(withSetup(config, setup), Target.Nothing);
  if (output === "csv") {
    const layout = csvLayout(options, config.tables);
    return (setup) => new CsvReader(withSetup(config, setup), layout);
  }
  if (!config.fields) throw usageError(text`Rows need ${option("fields")} or ${option("tables")}`);
  config.framing = Framing.Lines;
  config.tagsRows = output === "rows";
  return (setup) =>
    new Reader(withSetup(config, setup), config.tagsRows ? Target.RowsJson : Target.RowsCells);
}

export function openConverter(options: Options = {}, setup: ConverterSetup = {}): Converter {
  return convertersFor(options, setup.output)(setup);
}

/** The tables that the options describe, once checked. `fields` is one table named `rows`, and a shape is none. */
export function tableLayouts(options: Options): TableLayout[] {
  const { fields, tables = [] } = selectionConfig(options);
  return fields ? tables : [];
}

/** What must be known of the options before a file is read in parts. */
export interface ReadingFacts {
  /** A predicate such as `[2]`, or `position()`, counts elements from the start of a parent that ranges may divide. */
  countsPositions: boolean;
  /** The encoding that overrides detection. */
  encoding: string | undefined;
  /** How many records of one input may be rejected. */
  mostRejects: number;
  /** How many bytes entities and defaults may add to this much input. */
  allowedExpansion(inputBytes: number): number;
}

/** Throws the TypeError that reading with these options would. */
export function readingFacts(options: Options = {}): ReadingFacts {
  const { rules, tables = [], encoding, limits } = selectionConfig(options);
  return {
    countsPositions:
      rules.some(({ steps }) => steps.some(({ position }) => position)) || countsRecords(tables),
    encoding,
    mostRejects: limits.rejects,
    allowedExpansion: (inputBytes) => Math.max(Expansion.FreeBytes, limits.amplification * inputBytes),
  };
}

/** For each table, what comes before its rows of CSV: the byte-order mark and the header line, if they are wanted. */
export function csvHeaders(options: Options): string[] {
  return csvLayout(options, tableLayouts(options)).heads;
}
