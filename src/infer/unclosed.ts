// Where a record lacks its end tag, recovery reads the records after it as its children.
import { groupBy, mergeElements } from "./merge.js";
import type { Outline, OutlineElement } from "./outline.js";
import { repeatsKind } from "./traits.js";

/** A place after any record's. */
const LAST = Number.MAX_SAFE_INTEGER;

const innerOf = (element: OutlineElement): OutlineElement | undefined =>
  element.children.find((child) => repeatsKind(child, element));

export const nestsDirectly = (element: OutlineElement): boolean =>
  innerOf(element) !== undefined || element.children.some(nestsDirectly);

/**
 * What follows the records, such as a trailer, is taken in too. It cannot be told from a rare part of the record, so
 * it counts as both.
 */
function trailersIn(element: OutlineElement): OutlineElement[] {
  const inner = innerOf(element);
  if (!inner) return [];
  const isTrailer = (child: OutlineElement): boolean =>
    child.firstPlace > inner.firstPlace && inner.children.every(({ name }) => name !== child.name);
  return [...element.children.filter(isTrailer), ...trailersIn(inner)].map((each) => ({
    ...each,
    min: 0,
    lastPlace: LAST,
  }));
}

function flattened(element: OutlineElement): OutlineElement {
  const levels: OutlineElement[] = [];
  for (let level: OutlineElement | undefined = element; level; level = innerOf(level)) {
    const { recursive, ...rest } = level;
    const inner = innerOf(level);
    const own = level.children.filter((child) => child !== inner);
    const all = [...own, ...own.flatMap(trailersIn)].map(flattened);
    const children = groupBy(all, ({ name }) => name).map(mergeElements);
    // A recursive element has been counted once more with the one that holds its content.
    levels.push(recursive && levels.length > 0 ? { ...rest, count: 0 } : { ...level, children });
  }
  const merged = mergeElements(levels);
  return levels.length > 1 ? { ...merged, max: Math.max(merged.max, 2) } : merged;
}

/** The outline as it would be if each element that lies directly in its own kind stood beside that one. */
export const withoutNesting = (outline: Outline): Outline => ({
  ...outline,
  roots: outline.roots.map(flattened),
});
