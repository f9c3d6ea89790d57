// The playground uses this too, so it uses nothing of Node's.
import { sumOf } from "../../infer/merge.js";
import type { Outline } from "../../infer/outline.js";

/** Markup that a server has appended to a feed is no record of its one table. */
export function withoutAppendedMarkup(outline: Outline): Outline {
  const roots = outline.roots.filter(
    (root, index) => index === 0 || root.attributes.length + root.children.length > 0,
  );
  return { documents: sumOf(roots, ({ count }) => count), roots };
}
