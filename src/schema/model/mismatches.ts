// The words for what does not fit a schema, which reading and writing share.
import { describe, editDistance, printable } from "../../surface/utilities.js";
import type { ElementDeclaration, Wildcard } from "../format.js";
import { type Codec, JsonNumber } from "../values/codec.js";
import type { State } from "./automaton.js";
import type { Child } from "./content.js";
import type { Move, SchemaPlan, TypePlan } from "./plan.js";
import type { Term } from "./tree.js";

export const MISMATCH = "schema-mismatch";
const MOST_SHOWN = 8;
const LONGEST_NAME = 100;

export const shown = (name: string): string =>
  printable(name.length > LONGEST_NAME ? `${name.slice(0, LONGEST_NAME)}…` : name);

/** A long path loses its start, since the name of the file is at its end. */
export const shownLocation = (location: string): string =>
  printable(location.length > LONGEST_NAME ? `…${location.slice(-LONGEST_NAME)}` : location);

export const inNamespace = (uri: string): string =>
  uri === "" ? "in no namespace" : `in the namespace "${shown(uri)}"`;

export function anyOf(names: Iterable<string>): string {
  const all = [...new Set(names)];
  if (all.length > MOST_SHOWN)
    return `${all.slice(0, MOST_SHOWN).join(", ")} or ${all.length - MOST_SHOWN} more`;
  return all.length > 1 ? `${all.slice(0, -1).join(", ")} or ${all.at(-1)}` : (all[0] ?? "nothing");
}

/** The known word that a given one is most likely a slip for. */
export function likelyMeant(given: string, known: Iterable<string>): string | undefined {
  if (given.length > LONGEST_NAME) return undefined;
  let best: string | undefined;
  let least = given.length > 4 ? 3 : 2;
  for (const word of known) {
    const distance = editDistance(given.toLowerCase(), word.toLowerCase());
    if (distance < least) [best, least] = [word, distance];
  }
  return best;
}

export const wrongValue = (subject: string, codec: Codec, value: unknown): string =>
  `${subject} must be ${codec.expected}, not ${value instanceof JsonNumber ? shown(value.digits) : printable(describe(value))}`;

function wildcardName({ schema }: SchemaPlan, { namespaces, except }: Wildcard): string {
  if (except) return namespaces.length > 0 ? "an element of another namespace" : "any element";
  return `an element ${anyOf(namespaces.map((index) => inNamespace(schema.namespaces[index][0])))}`;
}

const leafName = (plan: SchemaPlan, { element, wildcard }: Term): string =>
  element ? `<${element.name}>` : wildcardName(plan, wildcard as Wildcard);

/** The leaves of which one must come for a term that is not optional. */
function neededLeaves(term: Term): Term[] {
  if (!term.group) return [term];
  if (term.group === "choice") return term.terms.flatMap(neededLeaves);
  return neededLeaves(term.terms.find(({ isOptional }) => !isOptional) as Term);
}

/** For content that ends, or goes on, without something that it needs. */
export function missing(plan: SchemaPlan, parent: string, needed: Term): string {
  const names = neededLeaves(needed).map((leaf) => leafName(plan, leaf));
  return names.length > 0
    ? `<${shown(parent)}> lacks the required ${anyOf(names)}`
    : `<${shown(parent)}> needs an element for which the schema declares only an abstract one`;
}

export const tooMany = (parent: string, name: string, most: number): string =>
  `<${shown(parent)}> may have ${most === 1 ? "only one" : `at most ${most}`} <${shown(name)}>`;

function expectation(plan: SchemaPlan, parent: string, state: State<Move>): string {
  const leaves = state.expected();
  // What is required must not be among the names that are left out for their number.
  const needed = state.needed && leaves.length > MOST_SHOWN ? neededLeaves(state.needed) : [];
  const names = [...needed, ...leaves].map((leaf) => leafName(plan, leaf));
  return `expected ${anyOf(state.needed ? names : [...names, `the end of <${shown(parent)}>`])}`;
}

/** For a child that the type has, but not in this place. `lacks` is true where the fault is the parent's. */
export function misplaced(
  plan: SchemaPlan,
  parent: string,
  state: State<Move>,
  { leaves, isArray, isListed }: Child,
  name: string,
): { what: string; lacks: boolean } {
  const { needed, leaf } = state;
  const ahead = leaves.filter(({ order }) => order > (leaf?.order ?? -1));
  const [first] = needed ? neededLeaves(needed) : [];
  if (needed && ahead.some(({ order }) => order > (first ?? needed).order && !isIn("all", leaves[0]))) {
    return { what: `${missing(plan, parent, needed)} before <${shown(name)}>`, lacks: true };
  }
  const isDouble = !isArray && !isListed && (leaves.includes(leaf as Term) || isIn("all", leaves[0]));
  const place = leaf ? `after ${leafName(plan, leaf)}` : "first";
  const what = isDouble ? tooMany(parent, name, 1) : `<${shown(name)}> cannot come ${place}`;
  return { what: `${what}; ${expectation(plan, parent, state)}`, lacks: false };
}

const isIn = (group: Term["group"], { parent }: Term): boolean => parent?.group === group;

/** For an element that is none of these, which are all that the schema has in its place. */
export function nearMiss(
  plan: SchemaPlan,
  name: string,
  uri: string,
  local: string,
  known: readonly ElementDeclaration[],
): string | undefined {
  const namesake = known.find((each) => each.name === local);
  if (!namesake) return undefined;
  return `<${shown(name)}> is ${inNamespace(uri)}; expected it ${inNamespace(plan.uriOf(namesake))}`;
}

export function unknownElement(
  plan: SchemaPlan,
  parent: string,
  { content, codec }: TypePlan,
  state: State<Move>,
  name: string,
  local: string,
): string {
  const what = `The schema has no <${shown(name)}> in <${shown(parent)}>`;
  if (codec) return `${what}; expected ${codec.expected}`;
  const meant = likelyMeant(local, content.children.keys());
  return `${what}${meant && meant !== local ? `, but it has <${meant}>` : ""}; ${expectation(plan, parent, state)}`;
}

export const undeclared = (name: string, uri: string): string =>
  `The wildcard takes only elements that the schema declares, and it has no <${shown(name)}> ${inNamespace(uri)}`;

/** For an `xsi:type` that is wrong, or that is left out where the declared type is abstract. */
export function wrongType(plan: SchemaPlan, element: ElementDeclaration, given: unknown): string {
  const keys = plan.typesFor(element).map((type) => `"${plan.namedTypes.keys.get(type)}"`);
  return given === undefined
    ? `<${element.name}> has an abstract type, and needs an xsi:type of ${anyOf(keys)}`
    : `The xsi:type of <${element.name}> cannot be ${printable(describe(given))}; expected ${keys.length > 0 ? anyOf(keys) : "none"}`;
}
