import { eventSteps } from "../surface/event-source.js";
import type { Source } from "../surface/events.js";
import type { Options } from "../surface/utilities.js";
import type { Outline } from "./outline.js";
import { Outliner, WANTED_EVENTS } from "./outliner.js";

/** Reads all of the source, in bounded memory, and says what is in it. It takes the options of `eventParser`. */
export async function inspect(source: Source, options?: Options): Promise<Outline> {
  const outliner = new Outliner();
  for await (const events of eventSteps(source, options, WANTED_EVENTS)) outliner.readStep(events);
  return outliner.outline;
}
