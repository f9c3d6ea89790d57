// Quick tests for the replacements that build values from events.
import { EventKind, type EventReader } from "../surface/events.js";

/** Whether JavaScript's `trim` would leave nothing of the current text. Indentation never becomes a string. */
export function isBlankText(events: EventReader): boolean {
  const { valueHolder, valueEnd } = events;
  for (let index = events.valueStart; index < valueEnd; index++) {
    const code = valueHolder.charCodeAt(index);
    if (code !== 32 && (code > 13 || code < 9)) return code > 127 && events.value.trim() === "";
  }
  return true;
}

/** After a start tag's last event: whether the element's content is one piece of text, as most content is. */
export const holdsOneText = (events: EventReader): boolean =>
  events.peek(1) === EventKind.Text && events.peek(2) === EventKind.Close;

/** Moves over that text and the end tag. */
export function takeOneText(events: EventReader): string {
  events.next();
  const { value } = events;
  events.next();
  return value;
}
