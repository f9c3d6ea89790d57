// Events from any source, for the leaves that stream. It is no package export.
import type { Options } from "../options/types.js";
import { signalOf } from "../options/validate.js";
import type { WantedEvents } from "../read/config/config.js";
import type { EventReader } from "../shapes/event-reader.js";
import { readSource, type Source } from "../stream/source.js";
import { TagReader, tagsConfig, type WantedTags } from "./tag-reader.js";

/**
 * Yields what `take` makes of each step's events. It treats the source, the signal and a Response as `records` does.
 * With `copiesValues`, a value that is kept does not keep the text around it alive.
 */
export function readEvents<T>(
  source: Source,
  options: Options | undefined,
  { copiesValues = false, ...wanted }: WantedTags & { copiesValues?: boolean },
  take: (reader: TagReader) => Iterable<T>,
): AsyncGenerator<T, void> {
  const config = tagsConfig(options, wanted);
  return readSource(
    source,
    options && signalOf(options),
    (charset) => new TagReader({ ...config, charset, copiesValues }),
    take,
  );
}

/** Yields the reader after each step, for its events to be read with `next`. */
export const eventSteps = (
  source: Source,
  options: Options | undefined,
  wanted: WantedEvents = {},
): AsyncGenerator<EventReader, void> => readEvents(source, options, wanted, (reader) => [reader]);
