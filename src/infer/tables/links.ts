// The columns that say where a row lies: in which row, and in which element of that.
import { groupBy } from "../merge.js";
import { fitsInPath } from "../traits.js";
import type { Draft, Link } from "./draft.js";

const up = (levels: number, step: string): string => "../".repeat(levels) + step;

const innerLinks = ({ links }: Draft): (Link & { parent: Draft })[] =>
  links.filter((link): link is Link & { parent: Draft } => link.parent !== undefined);

const parentNames = (draft: Draft): Set<string> =>
  new Set(innerLinks(draft).flatMap(({ parent }) => parent.kinds));

/** The elements between its rows and their parents that have the name of some parent. */
export function impostorsAbove(draft: Draft): string[] {
  const names = parentNames(draft);
  return draft.links.flatMap(({ way }) => way.filter((name) => names.has(name)));
}

/** The path to the id of the nearest row around it. It is null for a root, and undefined if no path finds that row. */
export function parentPath(draft: Draft): string | null | undefined {
  const links = innerLinks(draft);
  if (links.length === 0) return null;
  const [{ way: first }] = links;
  if (links.every(({ way }) => way.length === first.length)) return up(first.length + 1, "id()");
  const names = parentNames(draft);
  const isSure = [...names].every(fitsInPath) && impostorsAbove(draft).length === 0;
  return isSure
    ? [...names]
        .sort()
        .map((name) => `ancestor::${name}/id()`)
        .join(" | ")
    : undefined;
}

/** The paths to the names of the elements around it, as many as tell apart its places in one row. */
export function withinPaths(draft: Draft): string[] {
  const paths: string[] = [];
  let unclear = groupBy(innerLinks(draft), ({ parent }) => parent);
  const deepest = Math.max(...draft.links.map(({ way }) => way.length));
  for (let level = 1; level <= deepest; level++) {
    const parted = unclear.flatMap((links) => groupBy(links, ({ way }) => way.at(-level)));
    if (parted.length > unclear.length) paths.push(up(level, "name()"));
    unclear = parted;
  }
  return paths;
}
