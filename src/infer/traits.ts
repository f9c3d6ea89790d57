// Questions about one element of an outline.
import { isName } from "../surface/utilities.js";
import { OTHER_NAMES, type OutlineAttribute, type OutlineElement } from "./outline.js";

/** From this many different child names on, the names are data and not a schema. */
const MANY_NAMES = 200;
/** One embedded file must not outweigh all the records. */
const LONGEST_COUNTED_VALUE = 1000;

/** The lenient modes let names through that no path can hold. */
export const fitsInPath = (name: string): boolean => isName(name) && !name.includes("::");

export const dataAttributes = ({ attributes }: OutlineElement): OutlineAttribute[] =>
  attributes.filter(({ marksNil }) => !marksNil);

/** The names of its attributes and children. */
export const partsOf = (element: OutlineElement): string[] => [
  ...dataAttributes(element).map(({ name }) => `@${name}`),
  ...element.children.map(({ name }) => name),
];

export const hasOtherNames = ({ children }: OutlineElement): boolean =>
  children.some(({ name }) => name === OTHER_NAMES);

export const hasManyNames = (element: OutlineElement): boolean =>
  element.children.length >= MANY_NAMES || hasOtherNames(element);

/** Stray text in a few of many elements does not make prose of them all. */
export const isProse = ({ prose, filled, count }: OutlineElement): boolean => prose && filled * 4 >= count;

/** Its children are keys, each followed by its value, as in a property list. */
export function holdsPairs(element: OutlineElement): boolean {
  const key = element.children.find(({ name }) => name === "key");
  if (!key || key.max < 2 || key.recursive || key.attributes.length + key.children.length > 0) return false;
  const values = element.children.filter((child) => child !== key);
  const valueCount = values.reduce((sum, { count }) => sum + count, 0);
  return valueCount === key.count && values.every(({ firstPlace }) => firstPlace > 1);
}

/** The same kind of thing again, and not just a plain value that shares the name. */
export function repeatsKind(inner: OutlineElement, outer: OutlineElement): boolean {
  if (inner.name !== outer.name) return false;
  if (inner.recursive || inner.children.length > 0) return true;
  return inner.attributes.some(({ name }) => outer.attributes.some((other) => other.name === name));
}

export function recurses(outer: OutlineElement, within: OutlineElement = outer): boolean {
  return within.children.some((inner) => repeatsKind(inner, outer) || recurses(outer, inner));
}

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
