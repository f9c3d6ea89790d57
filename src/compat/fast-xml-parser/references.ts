// The original decodes only some references, and only after trimming, so the scanner leaves them as written.
import { htmlEntity } from "../../surface/dialects.js";
import { type EntityLimits, isSuspect } from "./doctype.js";
import type { EntityDecoderOptions, ParserSettings } from "./options.js";

export type Decoder = Omit<EntityDecoderOptions, "setExternalEntities">;

const LONGEST_NAME = 32;
const NUMERIC = /^#(?:[xX][\da-fA-F]+|\d+)$/;
const PREDEFINED = Object.entries({ amp: "&", apos: "'", gt: ">", lt: "<", quot: '"' });
const PREDEFINED_HERE = /&(?:lt|gt|amp|quot|apos);/y;
/** Those of HTML 4's names that `htmlEntities` stands for. */
const HTML_NAMES = `bull cedil cent copy curren deg euro fnof frac12 frac14 frac34 hellip laquo ldquo lsquo mdash
  nbsp ndash para pound raquo rdquo reg rsquo sect trade yen`;
const CURRENCIES = { af: "؋", birr: "ብር", dollar: "$", inr: "₹", peso: "₱", rub: "₽", won: "₩", yuan: "¥" };

/** How the references of one document are decoded. */
export interface Decoding {
  decoder: Decoder;
  limits: EntityLimits;
  /** The scanner would give the same texts as the decoder, and is quicker. */
  isLeftToScanner: boolean;
}

export function limitsOf(given: ParserSettings["processEntities"]): EntityLimits {
  const options = typeof given === "object" && given !== null ? given : { enabled: given };
  const limit = (value: number | undefined, usual: number): number => Math.max(value ?? usual, 1);
  return {
    enabled: options.enabled !== false,
    maxEntityCount: limit(options.maxEntityCount, 1000),
    maxEntitySize: limit(options.maxEntitySize, 10_000),
    maxExpandedLength: limit(options.maxExpandedLength, 100_000),
    maxTotalExpansions: limit(options.maxTotalExpansions, Number.POSITIVE_INFINITY),
  };
}

/** The names that a parser knows without a DOCTYPE. */
export function namesFor({ htmlEntities }: ParserSettings): Map<string, string> {
  const names = new Map(PREDEFINED);
  if (!htmlEntities) return names;
  if (htmlEntities === true) {
    for (const name of HTML_NAMES.split(/\s+/)) names.set(name, htmlEntity(name) as string);
  }
  const more: object = htmlEntities === true ? CURRENCIES : htmlEntities;
  for (const [name, text] of Object.entries(more)) if (typeof text === "string") names.set(name, text);
  return names;
}

/** Whether every `&` starts one of XML's five references, and the document declares no entity. */
export function hasOnlyPredefined(text: string): boolean {
  const first = text.indexOf("&");
  if (first < 0) return true;
  for (let at = first; at >= 0; at = text.indexOf("&", at + 1)) {
    PREDEFINED_HERE.lastIndex = at;
    if (!PREDEFINED_HERE.test(text)) return false;
  }
  return !text.includes("!ENTITY");
}

export const keepsPredefined = (names: ReadonlyMap<string, string>): boolean =>
  PREDEFINED.every(([name, text]) => names.get(name) === text);

/** Decodes the values of one document. */
export class References implements Decoder {
  private declared: Map<string, string> | undefined = undefined;
  private expansions = 0;
  private growth = 0;

  constructor(
    private readonly known: ReadonlyMap<string, string>,
    private readonly readsNumbers: boolean,
    private readonly limits: EntityLimits,
  ) {}

  // Only a program's own decoder has a use for these two.
  reset(): void {}
  setXmlVersion(): void {}

  addInputEntities(entities: Record<string, string>): void {
    this.expansions = this.growth = 0;
    const safe = Object.entries(entities).filter(([, text]) => !isSuspect(text));
    if (safe.length > 0) this.declared = new Map(safe);
  }

  decode(text: string): string {
    let decoded = "";
    let done = 0;
    let end = 0;
    for (let start = text.indexOf("&"); start >= 0; start = text.indexOf("&", start + 1)) {
      if (end <= start) end = text.indexOf(";", start);
      if (end < 0) break;
      const length = end - start - 1;
      const meaning = length <= LONGEST_NAME ? this.meaningOf(text.substring(start + 1, end)) : undefined;
      if (meaning === undefined) continue;
      this.charge(meaning.length - length - 2);
      decoded += text.substring(done, start) + meaning;
      start = end;
      done = end + 1;
    }
    return done === 0 ? text : decoded + text.substring(done);
  }

  private meaningOf(name: string): string | undefined {
    if (name[0] !== "#") return this.declared?.get(name) ?? this.known.get(name);
    if (!this.readsNumbers || !NUMERIC.test(name)) return undefined;
    const code = Number(`0${name.slice(1)}`);
    return code > 0 && code <= 0x10ffff ? String.fromCodePoint(code) : undefined;
  }

  private charge(growth: number): void {
    const { maxExpandedLength, maxTotalExpansions } = this.limits;
    if (++this.expansions > maxTotalExpansions) {
      throw new Error(
        `The document has more references than maxTotalExpansions, which is ${maxTotalExpansions}`,
      );
    }
    if (growth > 0) this.growth += growth;
    if (this.growth > maxExpandedLength) {
      throw new Error(`Entities add more characters than maxExpandedLength, which is ${maxExpandedLength}`);
    }
  }
}
