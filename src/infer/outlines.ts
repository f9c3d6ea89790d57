import { describe, isRecord } from "../surface/utilities.js";
import type { Outline } from "./outline.js";
import { withUnifiedPrefixes } from "./prefixes.js";
import { OutlineMerger } from "./tally.js";

/** Checks a caller's outlines, and makes them the one that inference works on. */
export function outlineFrom(outlines: Outline | readonly Outline[]): Outline {
  const merger = new OutlineMerger();
  for (const outline of [outlines].flat()) {
    if (!isRecord(outline) || !Array.isArray(outline.roots)) {
      throw new TypeError(`Expected an outline, as inspect() resolves to, not ${describe(outline)}`);
    }
    merger.add(outline);
  }
  if (merger.outline.roots.length === 0) throw new TypeError("There is no element to infer fields from");
  return withUnifiedPrefixes(merger.outline);
}
