// Elements from several paths of an outline, as if they were at one.
import { KeySet } from "./key-tally.js";
import type { OutlineAttribute, OutlineElement, OutlineKeys } from "./outline.js";
import { mergeValues } from "./values.js";

/** Groups in the order of their first members. */
export function groupBy<T, Key>(items: Iterable<T>, keyOf: (item: T) => Key): T[][] {
  const groups = new Map<Key, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return [...groups.values()];
}

export const sumOf = <T>(items: readonly T[], measure: (item: T) => number): number =>
  items.reduce((sum, item) => sum + measure(item), 0);

function mergeKeys(all: readonly OutlineKeys[]): OutlineKeys {
  const keys = new KeySet(0);
  for (const found of all) keys.add(found);
  return keys.toOutline();
}

export function mergeAttributes(attributes: readonly OutlineAttribute[]): OutlineAttribute {
  if (attributes.length === 1) return attributes[0];
  return {
    name: attributes[0].name,
    count: sumOf(attributes, ({ count }) => count),
    ...mergeValues(attributes),
    ...(attributes.every(({ marksNil }) => marksNil) && { marksNil: true }),
    ...mergeKeys(attributes),
  };
}

/** Merges the elements themselves, and gives them these attributes and children. It has the first one's name. */
export function mergeWith(
  elements: readonly OutlineElement[],
  attributes: OutlineAttribute[],
  children: OutlineElement[],
): OutlineElement {
  const least = (key: "min" | "firstPlace"): number => Math.min(...elements.map((each) => each[key]));
  const most = (key: "max" | "lastPlace"): number => Math.max(...elements.map((each) => each[key]));
  const { spelling, ...values } = mergeValues(elements);
  return {
    name: elements[0].name,
    count: sumOf(elements, ({ count }) => count),
    min: least("min"),
    max: most("max"),
    firstPlace: least("firstPlace"),
    lastPlace: most("lastPlace"),
    ...values,
    ...(children.length === 0 ? spelling && { spelling } : values.type !== "empty" && { type: "string" }),
    prose: elements.some(({ prose }) => prose),
    ...(elements.some(({ recursive }) => recursive) && { recursive: true }),
    ...(elements.some(({ truncated }) => truncated) && { truncated: true }),
    ...(elements[0].followed !== undefined && { followed: sumOf(elements, ({ followed = 0 }) => followed) }),
    ...mergeKeys(elements),
    attributes,
    children,
  };
}

export function mergeElements(elements: readonly OutlineElement[]): OutlineElement {
  if (elements.length === 1) return elements[0];
  const byName = <T extends { name: string }>(parts: T[]): T[][] => groupBy(parts, ({ name }) => name);
  const attributes = byName(elements.flatMap((each) => each.attributes)).map(mergeAttributes);
  const children = byName(elements.flatMap((each) => each.children)).map((group) =>
    group.length < elements.length ? { ...mergeElements(group), min: 0 } : mergeElements(group),
  );
  return mergeWith(elements, attributes, children);
}
