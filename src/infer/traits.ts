// Questions about one element of an outline.
import { isName } from "../surface/utilities.js";
import { sumOf } from "./merge.js";
import { OTHER_NAMES, type OutlineAttribute, type OutlineElement } from "./outline.js";
import { isNamedAsAmount, isNamedAsCurrency } from "./vocabulary.js";

/** From this many different child names on, the names are data and not a schema. */
export const MANY_NAMES = 200;
/** One embedded file must not outweigh all the records. */
const LONGEST_COUNTED_VALUE = 1000;
/** Prose has few elements in it, or at least a character of its own for each. */
const FEW_ELEMENTS = 8;

/** The lenient modes let names through that no path can hold. */
export const fitsInPath = (name: string): boolean => isName(name.replace(/^\*:/, "")) && !name.includes("::");

export const localOf = (name: string): string => name.slice(name.indexOf(":") + 1);

/** For a person. Where several prefixes were made one `*`, none of them is worth showing. */
export const shownName = (name: string): string => name.replace(/^\*:/, "");

export const dataAttributes = ({ attributes }: OutlineElement): OutlineAttribute[] =>
  attributes.filter(({ marksNil }) => !marksNil);

/** The names of its attributes and children. */
export const partsOf = (element: OutlineElement): string[] => [
  ...dataAttributes(element).map(({ name }) => `@${name}`),
  ...element.children.map(({ name }) => name),
];

export const descendantsOf = (element: OutlineElement): OutlineElement[] =>
  element.children.flatMap((child) => [child, ...descendantsOf(child)]);

export const hasOtherNames = ({ children }: OutlineElement): boolean =>
  children.some(({ name }) => name === OTHER_NAMES);

export const hasManyNames = (element: OutlineElement): boolean =>
  element.children.length >= MANY_NAMES || hasOtherNames(element);

/** Stray text, in a few of many elements or between a dump's records, does not make prose. */
export function isProse(element: OutlineElement): boolean {
  const { prose, filled, count, characters } = element;
  if (!prose || filled * 4 < count) return false;
  const outweighs = (child: OutlineElement): boolean =>
    child.max > 1 && child.filled === 0 && child.children.length > 0 && weightOf(child) > 4 * characters;
  if (count === 1 && element.children.some(outweighs)) return false;
  const inside = (outer: OutlineElement): number =>
    sumOf(outer.children, (each) => each.count + inside(each));
  return characters >= inside(element) || inside(element) <= FEW_ELEMENTS * count;
}

/** Has attributes or children, and is no prose. */
export const isStructured = (element: OutlineElement): boolean =>
  partsOf(element).length > 0 && !isProse(element);

/** Its children are keys, each followed by its value, as in a property list. */
export function holdsPairs(element: OutlineElement): boolean {
  const key = element.children.find(({ name }) => name === "key");
  if (!key || key.max < 2 || key.recursive || key.attributes.length + key.children.length > 0) return false;
  const values = element.children.filter((child) => child !== key);
  const valueCount = values.reduce((sum, { count }) => sum + count, 0);
  if (key.followed !== undefined && key.followed !== key.count) return false;
  return valueCount === key.count && values.every(({ firstPlace }) => firstPlace > 1);
}

/**
 * Three levels that have nothing in common but their name, as in `<a><a day="1"><a rate="2"/></a></a>`. Each has
 * its own meaning, so they are no tree.
 */
function areLevels(outer: OutlineElement, middle: OutlineElement): boolean {
  const inner = middle.children.find(({ name }) => name === outer.name);
  if (!inner || inner.recursive || inner.children.length > 0) return false;
  if (dataAttributes(middle).length === 0 || dataAttributes(inner).length === 0) return false;
  const parts = [outer, middle, inner].flatMap(partsOf).filter((part) => part !== outer.name);
  return new Set(parts).size === parts.length;
}

/** The same kind of thing again, and not just a plain value or a level that shares the name. */
export function repeatsKind(inner: OutlineElement, outer: OutlineElement): boolean {
  if (inner.name !== outer.name) return false;
  return inner.recursive === true || (likeness(inner, outer) > 0 && !areLevels(outer, inner));
}

export function recurses(outer: OutlineElement, within: OutlineElement = outer): boolean {
  return within.children.some((inner) => repeatsKind(inner, outer) || recurses(outer, inner));
}

/** As `repeatsKind`, but a lone leaf far inside, such as a link of a feed that a link holds, makes no tree. */
export const isNodeOf = (inner: OutlineElement, outer: OutlineElement, levels: number): boolean =>
  repeatsKind(inner, outer) &&
  (levels <= 2 || inner.max > 1 || inner.children.length > 0 || inner.recursive === true);

const weights = new WeakMap<OutlineElement, number>();

/** Roughly how much of the document lies in these elements. */
export function weightOf(element: OutlineElement): number {
  let weight = weights.get(element);
  if (weight !== undefined) return weight;
  weight = 0;
  // A recursive element is weighed with the one that its content is counted with.
  for (const { name, count, filled, characters } of element.recursive
    ? []
    : [element, ...element.attributes]) {
    weight += count * (name.length + 4) + Math.min(characters, filled * LONGEST_COUNTED_VALUE);
  }
  for (const child of element.children) weight += weightOf(child);
  weights.set(element, weight);
  return weight;
}

export const totalWeight = (elements: readonly OutlineElement[]): number =>
  elements.reduce((sum, element) => sum + weightOf(element), 0);

/** From 0 to 1: how many of their attributes and children the two have in common. */
export function likeness(one: OutlineElement, other: OutlineElement): number {
  const parts = new Set(partsOf(one));
  const otherParts = partsOf(other);
  const shared = otherParts.filter((part) => parts.has(part)).length;
  return shared === 0 ? 0 : shared / (parts.size + otherParts.length - shared);
}

const hasCurrency = ({ attributes, children }: OutlineElement): boolean =>
  attributes.some(isNamedAsCurrency) || children.some(isNamedAsCurrency);

/** A currency marks its own element's text, and whatever is named as an amount beside it or further in. */
export const isAmount = (
  part: OutlineElement | OutlineAttribute,
  around: readonly OutlineElement[],
): boolean =>
  ("attributes" in part && part.attributes.some(isNamedAsCurrency)) ||
  (isNamedAsAmount(part) && around.some(hasCurrency));
