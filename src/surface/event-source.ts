// Events from any source, for the leaves that stream. It is no package export.
import type { Options } from "../options/types.js";
import { signalOf } from "../options/validate.js";
import { eventsConfig, type WantedEvents } from "../read/config.js";
import { EventReader } from "../shapes/event-reader.js";
import { readSource, type Source } from "../stream/source.js";

/**
 * Yields the reader after each step, for its events to be read with `next`. It treats the source, the signal and
 * a Response as `records` does.
 */
export function eventSteps(
  source: Source,
  options: Options | undefined,
  wanted: WantedEvents = {},
): AsyncGenerator<EventReader, void> {
  const config = eventsConfig(options, wanted);
  return readSource(
    source,
    options && signalOf(options),
    (charset) => new EventReader({ ...config, charset }),
    (reader) => [reader],
  );
}
