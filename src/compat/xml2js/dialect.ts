// Sets the scanner up to accept what the original accepts.
import { baseConfig, type Dialect, Fault, htmlEntity, Reader, Setting, Target } from "../../core.js";

const NO_LIMIT = Number.POSITIVE_INFINITY;
const LIMITS = { depth: NO_LIMIT, nameBytes: NO_LIMIT, attributes: NO_LIMIT, tokenBytes: NO_LIMIT };

const ALWAYS =
  Setting.KeepBlanks |
  Setting.CdataNodes |
  Setting.Verbatim |
  Setting.IgnoreSubset |
  Setting.AnyCharacter |
  Setting.LooseTags;
const REPAIRING = Setting.Lenient | Setting.StrayEndTagsAsText;
const BY_MANNER: Record<Manner, number> = {
  strict: 0,
  repair: REPAIRING,
  loose: REPAIRING | Setting.Html | Setting.LooseHtml | Setting.LowerCase,
};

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

const STRICT: Dialect = { entity, forgives: (fault) => TOLERATED.has(fault) };
const FORGIVING: Dialect = {
  entity,
  forgives: (fault) => fault !== Fault.CutOff && fault !== Fault.UnclosedElement,
};

/** `"repair"` reads a document that `"strict"` has refused; `"loose"` is `strict: false`. */
export type Manner = "strict" | "repair" | "loose";

export function openReader(manner: Manner, settings: number): Reader {
  const config = baseConfig({ limits: LIMITS });
  config.flags |= ALWAYS | BY_MANNER[manner] | settings;
  config.dialect = manner === "strict" ? STRICT : FORGIVING;
  return new Reader(config, Target.Host);
}
