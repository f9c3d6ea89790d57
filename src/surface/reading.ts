// What leaves may use to read XML as the public options say. It is no package export.
import { Expansion, Target } from "../../assembly/shared/settings.js";
import type { Options } from "../options/types.js";
import {
  type Converter,
  converterConfig,
  openConverter as openJsonConverter,
  type ConverterSetup as Setup,
  selectionConfig,
} from "../read/converter.js";
import { csvLayout } from "../read/csv.js";
import { CsvReader } from "../read/csv-reader.js";
import { Reader } from "../read/reader.js";

export { parse, parseNamed } from "../parse/values.js";
export { check } from "../read/check.js";
export type { Checkpoint } from "../read/checkpoint.js";
export { decoderFor } from "../read/decoders.js";
export { detectEncoding } from "../read/encoding.js";
export type { Input } from "../read/input.js";
export type { Listener, Notice } from "../read/listener.js";
export type { Converter };

export interface ConverterSetup extends Setup {
  /** Default `"json"`. CSV comes without its header. */
  output?: "json" | "csv" | "nothing";
}

export function openConverter(options: Options = {}, setup: ConverterSetup = {}): Converter {
  if (setup.output === "nothing") return new Reader(converterConfig(options, setup), Target.Nothing);
  if (setup.output === "csv") return new CsvReader(converterConfig(options, setup), options);
  return openJsonConverter(options, setup);
}

/** What must be known of the options before a file is read in parts. */
export interface ReadingFacts {
  /** A path has a predicate such as `[2]`, which counts from the start of the parent. */
  countsPositions: boolean;
  /** The encoding that overrides detection. */
  encoding: string | undefined;
  /** How many bytes entities and defaults may add to this much input. */
  allowedExpansion(inputBytes: number): number;
}

/** Throws the TypeError that reading with these options would. */
export function readingFacts(options: Options = {}): ReadingFacts {
  const { rules, encoding, limits } = selectionConfig(options);
  return {
    countsPositions: rules.some(({ steps }) =>
      steps.some(({ predicates }) => predicates.some((predicate) => "position" in predicate)),
    ),
    encoding,
    allowedExpansion: (inputBytes) => Math.max(Expansion.FreeBytes, limits.amplification * inputBytes),
  };
}

/** What comes before the rows of CSV: the byte-order mark and the header line, as far as they are wanted. */
export const csvHeader = (options: Options): string => csvLayout(options).head;
