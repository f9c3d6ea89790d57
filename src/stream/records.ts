import { Target } from "../../assembly/shared/settings.js";
import type { RecordByShape, Shape } from "../nodes.js";
import type { Options } from "../options/types.js";
import { signalOf } from "../options/validate.js";
import { type Config, recordsConfig } from "../read/config.js";
import { Reader } from "../read/reader.js";
import { withinSizeLimits } from "../read/whole.js";
import { builderFor } from "../shapes/builder.js";
import { type Chunks, openerFor, type Source, unlessAborted } from "./source.js";

async function* readRecords(
  open: () => Chunks,
  config: Config,
  signal?: AbortSignal,
): AsyncGenerator<unknown> {
  const chunks = open();
  const reader = new Reader(config, Target.Host);
  const builder = builderFor(config);
  let exhausted = false;
  try {
    while (!exhausted) {
      signal?.throwIfAborted();
      const { done, value } = await (signal ? unlessAborted(chunks.next(), signal) : chunks.next());
      exhausted = done === true;
      if (exhausted) reader.end();
      else reader.write(value);
      while (reader.step()) {
        withinSizeLimits(() => builder.read(reader));
        for (const record of builder.values.splice(0)) {
          signal?.throwIfAborted();
          yield record;
        }
        signal?.throwIfAborted();
      }
    }
  } finally {
    reader.release();
    if (!exhausted) {
      // The reason for stopping matters more than any failure to stop.
      const cancelled = (async () => chunks.cancel(signal?.reason))().catch(() => {});
      if (!signal?.aborted) await cancelled;
    }
  }
}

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
  return readRecords(openerFor(source), config, options && signalOf(options)) as AsyncIterableIterator<
    RecordByShape[S]
  >;
}
