import type { EventReader } from "../surface/events.js";

/** Whether JavaScript's `trim` would leave nothing of the current text. Indentation never becomes a string. */
export function isBlankText(events: EventReader): boolean {
  const { valueHolder, valueEnd } = events;
  for (let index = events.valueStart; index < valueEnd; index++) {
    const code = valueHolder.charCodeAt(index);
    if (code !== 32 && (code > 13 || code < 9)) return code > 127 && events.value.trim() === "";
  }
  return true;
}
