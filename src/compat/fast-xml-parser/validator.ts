// Checks a document with the scanner, and reports the first fault under the original's codes.
import { Departure, type Dialect, Fault } from "../../surface/dialects.js";
import { problemOf, sentencesOf, XmlError } from "../../surface/errors.js";
import { EventKind, type EventReader, openEvents } from "../../surface/events.js";
import { describe } from "../../surface/utilities.js";
import { LIMITS, traitsFor } from "./dialect.js";
import type { validationOptions } from "./options.js";

export interface ValidationError {
  err: { code: string; msg: string; line: number; col: number };
}

/** Faults that the original lets pass, and that leave no doubt about what a document means. */
const HARMLESS: ReadonlySet<Fault> = new Set([
  Fault.BadDeclaration,
  Fault.BadDoctype,
  Fault.BadInstruction,
  Fault.CdataEndInText,
  Fault.DashesInComment,
  Fault.HtmlEntity,
]);

const OPEN_QUOTE = /=\s*(?:"[^"]*|'[^']*)$/;

/** `rest` is the text from the fault on. */
function codeOf(fault: Fault | undefined, rest: string): string {
  if (fault === Fault.TextBeforeRoot && rest[0] === "<") return "InvalidTag";
  if (fault === Fault.ContentAfterRoot && rest.startsWith("</")) return "InvalidTag";
  switch (fault) {
    case Fault.BareLessThan:
    case Fault.CutOff:
    case Fault.JunkInEndTag:
    case Fault.MismatchedTag:
    case Fault.StrayEndTag:
    case Fault.UnclosedElement:
      return "InvalidTag";
    case Fault.BareAttribute:
    case Fault.DuplicateAttribute:
    case Fault.JunkInTag:
    case Fault.LessThanInAttribute:
    case Fault.MissingSpace:
    case Fault.UnquotedAttribute:
      return "InvalidAttr";
    case Fault.BadCharacterReference:
    case Fault.BareAmpersand:
    case Fault.TextBeforeRoot:
    case Fault.UndeclaredEntity:
      return "InvalidChar";
    default:
      return "InvalidXml";
  }
}

/** Runs `use` on a reader that has been given the whole text. */
function withEvents<T>(
  text: string,
  dialect: Dialect,
  positions: boolean,
  use: (events: EventReader) => T,
): T {
  const events = openEvents({ limits: LIMITS }, { positions }, dialect);
  try {
    events.write(text);
    events.end();
    return use(events);
  } finally {
    events.release();
  }
}

function startOfRoot(events: EventReader): { line: number; column: number } | undefined {
  while (events.step()) {
    for (let kind = events.next(); kind !== EventKind.None; kind = events.next()) {
      if (kind === EventKind.Open) return events.position?.start;
    }
  }
  return undefined;
}

function reportOf(
  error: XmlError,
  fault: Fault | undefined,
  text: string,
  dialect: Dialect,
): ValidationError {
  let code = codeOf(fault, text.slice(error.offset));
  let { line, column } = error;
  if (fault === Fault.CutOff && OPEN_QUOTE.test(text.slice(text.lastIndexOf("<")))) code = "InvalidAttr";
  // The original points at an unclosed root, and at the document's start if more is left open.
  if (fault === Fault.UnclosedElement && error.path.lastIndexOf("/") > 0) {
    code = "InvalidXml";
    line = column = 1;
  } else if (fault === Fault.UnclosedElement) {
    ({ line, column } = withEvents(text, dialect, true, startOfRoot) ?? error);
  }
  // The original gives one sentence.
  const msg = sentencesOf({ ...problemOf(error), advice: [] }, undefined, false);
  return { err: { code, msg, line, col: column } };
}

/** `entity` gives the text of the entities that need no declaration, in place of HTML's. */
export function validate(
  text: string,
  options: validationOptions | undefined,
  entity?: Dialect["entity"],
): true | ValidationError {
  if (typeof text !== "string") throw new TypeError(`The XML must be a string, not ${describe(text)}`);
  const dialect: Dialect = {
    departures: Departure.AnyCharacter | Departure.AnyReference,
    forgives: (fault) =>
      fault <= Fault.LastInStrict ||
      HARMLESS.has(fault) ||
      (fault === Fault.BareAttribute && Boolean(options?.allowBooleanAttributes)),
    entity,
    elementTraits: traitsFor(options?.unpairedTags, (name) => name),
  };
  return withEvents(text, dialect, false, (events) => {
    try {
      while (events.step());
      return true;
    } catch (error) {
      if (!(error instanceof XmlError)) throw error;
      return reportOf(error, events.fault, text, dialect);
    }
  });
}
