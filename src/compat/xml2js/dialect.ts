// Sets the scanner up to accept what the original accepts.
import { Departure, type Dialect, ElementTrait, Fault, htmlEntity } from "../../surface/dialects.js";
import { type EventReader, openEvents, type WantedEvents } from "../../surface/events.js";
import type { Options } from "../../surface/utilities.js";

const NO_LIMIT = Number.POSITIVE_INFINITY;
const LIMITS = { depth: NO_LIMIT, nameBytes: NO_LIMIT, attributes: NO_LIMIT, tokenBytes: NO_LIMIT };

const DEPARTURES =
  Departure.AsWritten |
  Departure.FirstTagIsRoot |
  Departure.SkipSubset |
  Departure.AnyCharacter |
  Departure.AnyReference |
  Departure.LooseTags;

const TOLERATED: ReadonlySet<Fault> = new Set([
  Fault.BadDeclaration,
  Fault.BadDoctype,
  Fault.BadInstruction,
  Fault.BlanksBeforeDeclaration,
  Fault.CdataEndInText,
  Fault.DuplicateAttribute,
  Fault.HtmlEntity,
  Fault.KeywordCase,
  Fault.LessThanInAttribute,
  Fault.MisplacedDeclaration,
]);

const PREDEFINED: ReadonlyMap<string, string> = new Map(
  Object.entries({ amp: "&", apos: "'", gt: ">", lt: "<", quot: '"' }),
);

function entity(name: string): string | undefined {
  const lowerCase = name.toLowerCase();
  return htmlEntity(name) ?? htmlEntity(lowerCase) ?? PREDEFINED.get(lowerCase);
}

const repairing = (departures: number): Dialect => ({
  departures: DEPARTURES | Departure.StrayEndTagsAsText | departures,
  entity,
  forgives: (fault) => fault !== Fault.CutOff && fault !== Fault.UnclosedElement,
});

/** `"repair"` reads a document that `"strict"` has refused; `"loose"` is `strict: false`. */
export type Manner = "strict" | "repair" | "loose";

const BY_MANNER: Record<Manner, [mode: Options["mode"], dialect: Dialect]> = {
  strict: ["standard", { departures: DEPARTURES, entity, forgives: (fault) => TOLERATED.has(fault) }],
  repair: ["recover", repairing(0)],
  loose: [
    "html",
    {
      ...repairing(Departure.SpellBareAttributes),
      elementTraits: (name) => (name === "script" ? ElementTrait.RawText : 0),
    },
  ],
};

export function openReader(manner: Manner, wanted: WantedEvents): EventReader {
  const [mode, dialect] = BY_MANNER[manner];
  return openEvents({ mode, limits: LIMITS }, { ...wanted, cdata: true }, dialect);
}
