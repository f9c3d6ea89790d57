// What leaves may use to read XML as the public options say. It is no package export.
import { Expansion, Framing, Target } from "../../assembly/shared/settings.js";
import { usageError } from "../errors/problem.js";
import { option, text } from "../errors/text.js";
import type { Options } from "../options/types.js";
import {
  type Converter,
  converterConfig,
  openConverter as openJsonConverter,
  type ConverterSetup as Setup,
  selectionConfig,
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
export type { Converter, TableLayout };

export interface ConverterSetup extends Setup {
  /**
   * Default `"json"`. CSV comes without its header, and `"cells"` are what Parquet is made from. With `tables`, and
   * for cells, the output is a series of blocks; but `"rows"` is the NDJSON of all tables, each row with its table's name.
   */
  output?: "json" | "csv" | "cells" | "rows" | "nothing";
}

export function openConverter(options: Options = {}, setup: ConverterSetup = {}): Converter {
  const { output = "json" } = setup;
  if (output === "json") return openJsonConverter(options, setup);
  const config = converterConfig(options, setup);
  if (output === "nothing") return new Reader(config, Target.Nothing);
  if (output === "csv") return new CsvReader(config, options);
  if (!config.fields) throw usageError(text`Rows need ${option("fields")} or ${option("tables")}`);
  const tagsRows = output === "rows";
  return new Reader(
    { ...config, framing: Framing.Lines, tagsRows },
    tagsRows ? Target.RowsJson : Target.RowsCells,
  );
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
