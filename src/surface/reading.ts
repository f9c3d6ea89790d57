// What leaves may use to read XML as the public options say. It is no package export.
import type { Options } from "../options/types.js";
import { selectionConfig } from "../read/converter.js";

export { parse } from "../parse/values.js";
export { check } from "../read/check.js";
export type { Checkpoint } from "../read/checkpoint.js";
export { type Converter, type ConverterSetup, openConverter } from "../read/converter.js";
export { decoderFor } from "../read/decoders.js";
export { detectEncoding } from "../read/encoding.js";
export type { Input } from "../read/input.js";
export type { Listener, Notice } from "../read/listener.js";

import { Expansion } from "../../assembly/shared/settings.js";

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
