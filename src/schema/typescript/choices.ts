// Finds the sets of keys that a content model allows together, for the unions in a generated type.
import type { Content } from "../model/content.js";
import type { Term } from "../model/tree.js";

/** The keys that may be present, and whether each must be. */
export type Variant = Map<string, boolean>;

/** A compiler multiplies the unions of one object out. Beyond this many cases, a choice's keys are just optional. */
export const MOST_VARIANTS = 400;

/** A union of objects names every key in every case, unless each case is one key. */
const MOST_LINES = 2000;

export const areSingleKeys = (variants: Variant[]): boolean => variants.every(({ size }) => size <= 1);

/** Gives undefined where there are too many. */
function variantsOf(term: Term, content: Content): Variant[] | undefined {
  if (!term.group) return [new Map([[content.holderOf(term), !term.isOptional]])];
  const parts: Variant[][] = [];
  for (const each of term.terms) {
    const part = variantsOf(each, content);
    if (!part) return undefined;
    parts.push(part);
  }
  // What a group repeats is all under one key.
  const [key] = term.max > 1 ? parts.flat().flatMap((variant) => [...variant.keys()]) : [];
  if (key !== undefined) return [new Map([[key, !term.isOptional]])];
  let variants = term.group === "choice" ? parts.flat() : [new Map() as Variant];
  for (const part of term.group === "choice" ? [] : parts) {
    if (variants.length * part.length > MOST_VARIANTS) return undefined;
    variants = variants.flatMap((before) => part.map((next) => joined(before, next)));
  }
  if (term.min === 0 && !term.mayBeEmpty) {
    if (variants.length === 1 && variants[0].size === 1)
      return [new Map([[[...variants[0].keys()][0], false]])];
    variants.push(new Map());
  }
  const distinct = new Map(variants.map((variant) => [JSON.stringify([...variant].sort()), variant]));
  return distinct.size > MOST_VARIANTS ? undefined : [...distinct.values()];
}

function joined(first: Variant, second: Variant): Variant {
  const variant = new Map(first);
  for (const [key, isRequired] of second) variant.set(key, isRequired || first.get(key) === true);
  return variant;
}

const leavesOf = (term: Term): Term[] => (term.group ? term.terms.flatMap(leavesOf) : [term]);

/** The parts of the content that have several variants. No two of them share a key. */
export function choicesOf(content: Content): Variant[][] {
  const { root } = content;
  const isPlain = (root.group === "sequence" || root.group === "all") && root.min === 1 && root.max === 1;
  const terms = isPlain ? root.terms : [root];
  const keys = terms.flatMap((term) => [...new Set(leavesOf(term).map(content.holderOf))]);
  const areApart = new Set(keys).size === keys.length;
  const choices: Variant[][] = [];
  let cases = 1;
  for (const term of areApart ? terms : [root]) {
    const variants = variantsOf(term, content);
    if (!variants || variants.length < 2 || cases * variants.length > MOST_VARIANTS) continue;
    if (!areSingleKeys(variants) && variants.length * leavesOf(term).length > MOST_LINES) continue;
    cases *= variants.length;
    choices.push(variants);
  }
  return choices;
}

/** Whether every value of the content has this key. */
export function isRequired(term: Term, content: Content, key: string): boolean {
  if (term.isOptional) return false;
  if (!term.group) return content.holderOf(term) === key;
  return term.terms[term.group === "choice" ? "every" : "some"]((each) => isRequired(each, content, key));
}
