import { Setting, Target } from "../../assembly/shared/settings.js";
import type { DocumentByShape, RecordByShape, Shape } from "../nodes.js";
import type { Fields, Row } from "../options/fields.js";
import type { AsNamed, IfOwnType, Options, OptionsWith } from "../options/types.js";
import { type Config, documentConfig, recordsConfig } from "../read/config/config.js";
import type { Input } from "../read/input/input.js";
import { readWhole } from "../read/whole.js";
import { builderFor } from "../shapes/choose-builder.js";

/** The document's one value, or its records when the config selects. */
export function readValues(input: unknown, config: Config): unknown[] {
  if (typeof input === "string" && !(config.flags & Setting.Lenient))
    config = { ...config, flags: config.flags | Setting.WholeString };
  const builder = builderFor(config);
  readWhole(input, config, Target.Host, (reader) => builder.read(reader));
  return builder.values;
}

/** `parse`, for an input whose path `file()` gives. */
export function parseNamed(input: Input, options: Options | undefined, file: string | undefined): unknown {
  const config = documentConfig(options);
  config.file = file ?? config.file;
  const values = readValues(input, config);
  return options?.multipleRoots ? values : values[0];
}

/** The document as a value of the type that you name. Nothing checks that it fits. */
export function parse<T = never>(input: IfOwnType<T, Input>, options?: Options): AsNamed<T>;
/** A row of `options.fields` for each root. */
export function parse<const F extends Fields>(
  input: Input,
  options: OptionsWith<F> & { multipleRoots: true },
): Row<F>[];
/** The root as a row of `options.fields`. */
export function parse<const F extends Fields>(input: Input, options: OptionsWith<F>): Row<F>;
/** A value for each root, in the shape that `options.shape` names. */
export function parse<S extends Shape = "ordered">(
  input: Input,
  options: Options<S> & { multipleRoots: true },
): DocumentByShape[S][];
/** The document as a value, in the shape that `options.shape` names. */
export function parse<S extends Shape = "ordered">(input: Input, options?: Options<S>): DocumentByShape[S];
export function parse(input: Input, options?: Options): unknown {
  return parseNamed(input, options, undefined);
}

/** The matching elements as values of the type that you name. Nothing checks that they fit. */
export function select<T = never>(input: IfOwnType<T, Input>, path: string, options?: Options): AsNamed<T>[];
/** A row of `options.fields` for each element that matches a path. */
export function select<const F extends Fields>(input: Input, path: string, options: OptionsWith<F>): Row<F>[];
/** The values of the elements that match a path. Of nested matches, only the outermost counts. */
export function select<S extends Shape = "ordered">(
  input: Input,
  path: string,
  options?: Options<S>,
): RecordByShape[S][];
export function select(input: Input, path: string, options?: Options): unknown[] {
  return readValues(input, recordsConfig(path, options));
}
