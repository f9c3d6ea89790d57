import { Setting, Target } from "../../assembly/shared/settings.js";
import type { DocumentByShape, RecordByShape, Shape } from "../nodes.js";
import type { Options } from "../options/types.js";
import { type Config, documentConfig, recordsConfig } from "../read/config.js";
import type { Input } from "../read/input.js";
import { readWhole } from "../read/whole.js";
import { builderFor } from "../shapes/builder.js";

/** The document's one value, or its records when the config selects. */
export function readValues(input: unknown, config: Config): unknown[] {
  if (typeof input === "string" && !(config.flags & Setting.Lenient))
    config = { ...config, flags: config.flags | Setting.WholeString };
  const builder = builderFor(config);
  readWhole(input, config, Target.Host, (reader) => builder.read(reader));
  return builder.values;
}

/** The document as a value, in the shape that `options.shape` names. */
export function parse<S extends Shape = "ordered">(input: Input, options?: Options<S>): DocumentByShape[S] {
  const values = readValues(input, documentConfig(options));
  return (options?.multipleRoots ? values : values[0]) as DocumentByShape[S];
}

/** The values of the elements that match a path. Of nested matches, only the outermost counts. */
export function select<S extends Shape = "ordered">(
  input: Input,
  path: string,
  options?: Options<S>,
): RecordByShape[S][] {
  return readValues(input, recordsConfig(path, options)) as RecordByShape[S][];
}
