// Decides which children can be keys of an object. They can if the schema fixes their order, so that `encode` can
// restore it. Where it does not, the order is content, and they go into a list.
import type { Term } from "./tree.js";

export interface Arrangement {
  /** The keys that come before the list and after it, in the order in which they are written. */
  before: string[];
  listed: string[];
  after: string[];
}

type Edges = Map<string, Set<string>>;

/** Takes away, again and again, the keys that no edge leads to. They are returned in that order. */
function peel(keys: Set<string>, edges: Edges): string[] {
  const waiting = new Map<string, number>();
  for (const key of keys) for (const to of edges.get(key) ?? []) waiting.set(to, (waiting.get(to) ?? 0) + 1);
  const peeled = [...keys].filter((key) => !waiting.has(key));
  for (const key of peeled) {
    keys.delete(key);
    for (const to of edges.get(key) ?? []) {
      waiting.set(to, (waiting.get(to) as number) - 1);
      if (waiting.get(to) === 0 && keys.has(to)) peeled.push(to);
    }
  }
  return peeled;
}

/** The order of keys is open where "may come before" has a cycle. What lies between two cycles is listed too. */
export function arrange(root: Term, keyOf: (leaf: Term) => string): Arrangement {
  const later: Edges = new Map();
  const earlier: Edges = new Map();

  function link(first: string, second: string): void {
    if (first === second) return;
    later.set(first, (later.get(first) ?? new Set<string>()).add(second));
    earlier.set(second, (earlier.get(second) ?? new Set<string>()).add(first));
  }

  function keysIn(term: Term): string[] {
    if (!term.group) return [keyOf(term)];
    const parts = term.terms.map(keysIn).filter((part) => part.length > 0);
    const keys = [...new Set(parts.flat())];
    if (term.max > 1) {
      for (const [index, key] of keys.entries()) link(key, keys[(index + 1) % keys.length]);
    } else if (term.group !== "choice") {
      // The order in an `all` group means nothing, so that of the schema will do.
      for (let at = 1; at < parts.length; at++) {
        for (const first of parts[at - 1]) for (const second of parts[at]) link(first, second);
      }
    }
    return keys;
  }

  const keys = new Set(keysIn(root));
  const before = peel(keys, later);
  const after = peel(keys, earlier).reverse();
  return { before, listed: [...keys], after };
}

/** The fewest and the most times that each key may occur in a term. */
export function countKeys(
  term: Term,
  keyOf: (leaf: Term) => string,
): Map<string, [min: number, max: number]> {
  const counts = new Map<string, [number, number]>(term.group ? [] : [[keyOf(term), [1, 1]]]);
  const parts = term.terms.map((each) => countKeys(each, keyOf));
  const isChoice = term.group === "choice";
  for (const part of parts) {
    for (const [key, [min, max]] of part) {
      const sum = counts.get(key);
      if (!sum) counts.set(key, [isChoice && !parts.every((each) => each.has(key)) ? 0 : min, max]);
      else if (isChoice) counts.set(key, [Math.min(sum[0], min), Math.max(sum[1], max)]);
      else counts.set(key, [sum[0] + min, sum[1] + max]);
    }
  }
  for (const [key, [min, max]] of counts) counts.set(key, [min * term.min, max * term.max]);
  return counts;
}
