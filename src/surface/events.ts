// Events, for the leaves that build values of their own. It is no package export.
import type { Options } from "../options/types.js";
import { eventsConfig, type WantedEvents, withDialect } from "../read/config/config.js";
import type { Dialect } from "../read/config/dialect.js";
import type { Listener } from "../read/faults/listener.js";
import { EventReader } from "../shapes/event-reader.js";

export { EventKind } from "../shapes/event-reader.js";
export { type Chunks, openerFor, type Source, unlessAborted } from "../stream/source.js";
export type { EventReader, WantedEvents };

/** Of the options it takes those that `eventParser` does. */
export function openEvents(
  options: Options | undefined,
  wanted: WantedEvents = {},
  dialect?: Dialect,
  listener?: Listener,
): EventReader {
  const config = eventsConfig(options, wanted);
  config.listener = listener;
  return new EventReader(dialect ? withDialect(config, dialect) : config);
}
