// Events for the drop-in replacements that build their own values. It is no package export.
import { Target } from "../../assembly/shared/settings.js";
import type { Options } from "../options/types.js";
import { eventsConfig, type WantedEvents, withDialect } from "../read/config.js";
import type { Dialect } from "../read/dialect.js";
import { Reader } from "../read/reader.js";

export { Flag, Kind, Layout } from "../../assembly/shared/tape.js";
export { attributesAt, lastOf, nodeAt, positionAt, textAt } from "../shapes/events.js";
export type { Tape } from "../wasm/scanner.js";
export type { Reader, WantedEvents };

export function openEvents(options: Options, wanted: WantedEvents, dialect: Dialect): Reader {
  return new Reader(withDialect(eventsConfig(options, wanted), dialect), Target.Host);
}
