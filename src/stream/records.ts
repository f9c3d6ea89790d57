import { Target } from "../../assembly/shared/settings.js";
import type { RecordByShape, Shape } from "../nodes.js";
import type { Fields, Row } from "../options/fields.js";
import type { AsNamed, IfOwnType, Options, OptionsWith } from "../options/types.js";
import { signalOf } from "../options/validate.js";
import { recordsConfig } from "../read/config/config.js";
import { Reader } from "../read/reader.js";
import { withinSizeLimits } from "../read/whole.js";
import { builderFor } from "../shapes/choose-builder.js";
import { readSource, type Source } from "./source.js";

/** The matching elements as values of the type that you name. Nothing checks that they fit. */
export function records<T = never>(
  source: IfOwnType<T, Source>,
  path: string,
  options?: Options,
): AsyncIterableIterator<AsNamed<T>>;
/** A row of `options.fields` for each element that matches a path, in flat memory. */
export function records<const F extends Fields>(
  source: Source,
  path: string,
  options: OptionsWith<F>,
): AsyncIterableIterator<Row<F>>;
/**
 * The values of the elements that match a path, each as soon as its end tag has arrived, in flat memory.
 * Leaving the loop releases the source. After the records that precede an error, the loop throws it.
 */
export function records<S extends Shape = "ordered">(
  source: Source,
  path: string,
  options?: Options<S>,
): AsyncIterableIterator<RecordByShape[S]>;
export function records(source: Source, path: string, options?: Options): AsyncIterableIterator<unknown> {
  const config = recordsConfig(path, options);
  const builder = builderFor(config);
  return readSource(
    source,
    options && signalOf(options),
    (charset) => new Reader({ ...config, charset, copiesValues: true }, Target.Host),
    (reader) => {
      withinSizeLimits(() => builder.read(reader));
      return builder.values.splice(0);
    },
  );
}
