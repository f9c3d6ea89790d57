// How the children of a complex type lie in its value.
import type { CompiledSchema, ComplexType } from "../format.js";
import { ANY, CHILDREN } from "../names.js";
import { keyMaker } from "./keys.js";
import { arrange, countKeys } from "./order.js";
import { type Term, type Tree, treeOf } from "./tree.js";

/** The children of one name, or all that wildcards admit. */
export interface Child {
  key: string;
  leaves: Term[];
  /** Keys are written in the order of their ranks. */
  rank: number;
  /** It has no key in the object, and stands in `#children`. */
  isListed: boolean;
  isArray: boolean;
  min: number;
  /** The most that the array holds, where the automaton does not count them. */
  limit: number;
  /** Assigning to the key would meet a property of Object.prototype. */
  isInherited: boolean;
}

export interface Content extends Tree {
  /** In the order of the schema. */
  children: Map<string, Child>;
  keyOf(leaf: Term): string;
  /** The key of the object under which a leaf's elements are found. */
  holderOf(leaf: Term): string;
  /** The rank of `#children`; undefined if the type has none. */
  listRank: number | undefined;
}

function repeatsAround({ parent }: Term): boolean {
  for (let at = parent; at; at = at.parent) if (at.max > 1) return true;
  return false;
}

export function contentOf(schema: CompiledSchema, type: ComplexType): Content {
  const { root, leaves } = treeOf(schema, type.content ?? { group: "sequence", particles: [] });
  const keyFor = keyMaker(
    schema,
    leaves.flatMap(({ element }) => element ?? []),
  );
  const keyOf = ({ element }: Term): string => (element ? keyFor(element) : ANY);
  const counts = countKeys(root, keyOf);
  const { before, listed, after } = type.mixed
    ? { before: [], listed: [...counts.keys()], after: [] }
    : arrange(root, keyOf);
  const ranks = new Map([...before, CHILDREN, ...after].map((key, rank) => [key, rank]));

  const children = new Map<string, Child>();
  for (const [key, [min, max]] of counts) {
    children.set(key, {
      key,
      leaves: [],
      rank: ranks.get(key) ?? before.length,
      isListed: !ranks.has(key),
      isArray: ranks.has(key) && max > 1,
      min,
      limit: Infinity,
      isInherited: key in Object.prototype,
    });
  }
  for (const leaf of leaves) children.get(keyOf(leaf))?.leaves.push(leaf);
  for (const child of children.values()) {
    const [leaf, other] = child.leaves;
    if (!child.isArray || other || repeatsAround(leaf)) continue;
    // The length of the array counts these, which spares the automaton a state for each.
    child.limit = leaf.max;
    leaf.max = Infinity;
  }
  return {
    root,
    leaves,
    children,
    keyOf,
    holderOf: (leaf) => (ranks.has(keyOf(leaf)) ? keyOf(leaf) : CHILDREN),
    listRank: listed.length > 0 || type.mixed ? before.length : undefined,
  };
}
