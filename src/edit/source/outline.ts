// Finds where each element of the original starts and ends. The places come from the reader, so broken markup ends
// exactly where `parse` ends it.
import { EventKind, type EventReader, openEvents } from "../../surface/events.js";
import type { Options, Position } from "../../surface/utilities.js";
import type { Span } from "../output.js";

/** An element of the original. Its span runs from the `<` of its start tag to just after its end tag. */
export interface SourceElement extends Span {
  /** Names are as the `namespaces` option shows them. */
  name: string;
  /** The written attributes in order, followed by those that the DTD supplies. */
  attributeNames: readonly string[];
  /** The offset just after the start tag. */
  tagEnd: number;
  /** True for `<a/>`, and for a void element of HTML such as `<br>`. */
  isSelfClosing: boolean;
  children: SourceElement[];
  /** True if it has text of its own that is not blank. */
  hasText: boolean;
  /** True if its parent has such text before it. */
  followsText: boolean;
}

export interface Outline {
  /** The whole document, as an element without a name or tags whose children are the roots. */
  document: SourceElement;
  /** In document order. */
  elements: SourceElement[];
}

const NO_NAMES: readonly string[] = [];
const NO_CHILDREN: SourceElement[] = [];

function elementAt(name: string, start: number, end: number, followsText: boolean): SourceElement {
  return {
    name,
    start,
    end,
    tagEnd: end,
    attributeNames: NO_NAMES,
    isSelfClosing: false,
    children: NO_CHILDREN,
    hasText: false,
    followsText,
  };
}

function readOpen(events: EventReader, followsText: boolean): SourceElement {
  const { start, end } = events.position as Position;
  // The offsets come as floats, which the engine would store as separate objects. `| 0` makes small integers of them.
  const element = elementAt(events.name, start.offset | 0, end.offset | 0, followsText);
  const count = events.attributeCount;
  element.isSelfClosing = events.isSelfClosing;
  if (count > 0) {
    const names = new Array<string>(count);
    for (let index = 0; index < count; index++) {
      events.next();
      names[index] = events.name;
    }
    element.attributeNames = names;
  }
  return element;
}

/** Whether the text is more than blanks. Most texts are indentation, so this avoids making a string of them. */
function hasWords({ valueHolder, valueStart, valueEnd }: EventReader): boolean {
  for (let at = valueStart; at < valueEnd; at++) {
    const code = valueHolder.charCodeAt(at);
    if (code !== 0x20 && code !== 0x0a && code !== 0x09 && code !== 0x0d) return true;
  }
  return false;
}

export function readOutline(text: string, options: Options): Outline {
  const document = elementAt("", 0, text.length, false);
  document.tagEnd = text.startsWith("\ufeff") ? 1 : 0;
  const elements: SourceElement[] = [];
  const open = [document];
  let current = document;
  const events = openEvents(options, { positions: true });
  try {
    events.write(text);
    events.end();
    while (events.step()) {
      for (let kind = events.next(); kind !== EventKind.None; kind = events.next()) {
        if (kind === EventKind.Open) {
          const element = readOpen(events, current.hasText);
          if (current.children === NO_CHILDREN) current.children = [element];
          else current.children.push(element);
          elements.push(element);
          open.push(element);
          current = element;
        } else if (kind === EventKind.Close) {
          if (!current.isSelfClosing) current.end = (events.position as Position).end.offset | 0;
          open.pop();
          current = open[open.length - 1];
        } else if (kind === EventKind.Text) {
          current.hasText ||= hasWords(events);
        }
      }
    }
  } finally {
    events.release();
  }
  return { document, elements };
}
