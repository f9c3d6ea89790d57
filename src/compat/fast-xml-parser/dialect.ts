// Sets the scanner up to give text as written, and to read past the faults that the original does not notice.
import { Departure, type Dialect, ElementTrait, Fault } from "../../surface/dialects.js";
import { type EventReader, openEvents } from "../../surface/events.js";
import type { Names } from "./names.js";
import type { ParserSettings } from "./options.js";

const NO_LIMIT = Number.POSITIVE_INFINITY;
export const LIMITS = { depth: NO_LIMIT, nameBytes: NO_LIMIT, attributes: NO_LIMIT, tokenBytes: NO_LIMIT };

const DEPARTURES =
  Departure.AnyCharacter |
  Departure.FirstTagIsRoot |
  Departure.Fragment |
  Departure.KeepAttributeBlanks |
  Departure.LessThanInValues |
  Departure.MarkupNodes |
  Departure.SkipSubset;

/** Junk in an end tag is how a name such as `2fa` shows, whose start tag has passed for text. */
const forgives = (fault: Fault): boolean => fault !== Fault.CutOff && fault !== Fault.JunkInEndTag;

/** `keyOf` gives the name that `unpairedTags` would list. */
export function traitsFor(
  unpairedTags: readonly string[] | undefined,
  keyOf: (name: string) => string,
): Dialect["elementTraits"] {
  const unpaired = new Set(unpairedTags);
  return unpaired.size > 0 ? (name) => (unpaired.has(keyOf(name)) ? ElementTrait.Void : 0) : undefined;
}

export function openReader(
  { captureMetaData, removeNSPrefix, transformTagName, unpairedTags }: ParserSettings,
  names: Names,
  keepsReferences: boolean,
): EventReader {
  const wanted = { nodes: true, cdata: true, positions: Boolean(captureMetaData) };
  const elementTraits = traitsFor(unpairedTags, (name) => names.ofElement(name));
  const namesMatch: Dialect["namesMatch"] = (start, end) => names.renamed(start) === names.renamed(end);
  const departures =
    DEPARTURES |
    (keepsReferences ? Departure.KeepReferences : 0) |
    (removeNSPrefix || transformTagName ? Departure.AlikeEndTags : 0);
  return openEvents({ limits: LIMITS }, wanted, { departures, forgives, elementTraits, namesMatch });
}
