import { Target } from "../../assembly/shared/settings.js";
import type { RecordByShape, Shape } from "../nodes.js";
import type { Options } from "../options/types.js";
import { signalOf } from "../options/validate.js";
import { recordsConfig } from "../read/config.js";
import { Reader } from "../read/reader.js";
import { withinSizeLimits } from "../read/whole.js";
import { builderFor } from "../shapes/builder.js";
import { readSource, type Source } from "./source.js";

/**
 * The values of the elements that match a path, each as soon as its end tag has arrived, in flat memory.
 * Leaving the loop releases the source. After the records that precede an error, the loop throws it.
 */
export function records<S extends Shape = "ordered">(
  source: Source,
  path: string,
  options?: Options<S>,
): AsyncIterableIterator<RecordByShape[S]> {
  const config = recordsConfig(path, options);
  const builder = builderFor(config);
  return readSource(
    source,
    options && signalOf(options),
    (charset) => new Reader({ ...config, charset }, Target.Host),
    (reader) => {
      withinSizeLimits(() => builder.read(reader));
      return builder.values.splice(0) as RecordByShape[S][];
    },
  );
}
