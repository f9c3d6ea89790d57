// Pairs the children in the value with those of the original, and decides where the new ones go.
import { align, NONE, type Similarity } from "../value/align.js";
import { type Comparer, hashText, mix } from "../value/compare.js";
import { byName, type Item } from "../value/parts.js";

export interface MatchedChild {
  item: Item;
  /** The index of the matching child of the original, or `NONE` for a new child. */
  from: number;
}

/**
 * The position of each old child is a slot. The children that stay are dealt out over their slots in the new order, so
 * moving one leaves the text and the blanks between them in place. New children go before or after a slot.
 */
export interface Arrangement {
  /** The child in each slot; `undefined` where one was removed. */
  occupants: (MatchedChild | undefined)[];
  before: Map<number, MatchedChild[]>;
  /** In an element that had no children, the new ones are listed under -1. */
  after: Map<number, MatchedChild[]>;
}

function add(beside: Map<number, MatchedChild[]>, slot: number, item: Item): void {
  const child = { item, from: NONE };
  if (!beside.get(slot)?.push(child)) beside.set(slot, [child]);
}

/** How children are compared. All roots count as one kind, so that a renamed root is still matched with the old one. */
function similarityOf(comparer: Comparer, areRoots = false): Similarity<Item> {
  return {
    isSame: (old, added) => comparer.isSameItem(old, added),
    key: ({ name, value }) => mix(hashText(name), comparer.hash(value)),
    kind: ({ name, isElement }) => (areRoots && isElement ? "" : name),
    features: ({ value, isElement }) => (isElement ? comparer.features(value) : []),
  };
}

/**
 * Arranges `items` over the `slots`, of which there is at least one. New items at the end of the list go after
 * `lastSlot`.
 */
function fill(
  arrangement: Arrangement,
  oldChildren: readonly Item[],
  slots: readonly number[],
  items: readonly Item[],
  similarity: Similarity<Item>,
  lastSlot = slots[slots.length - 1],
): void {
  const matches = align(
    slots.map((slot) => oldChildren[slot]),
    items,
    similarity,
  );
  const stays = new Uint8Array(slots.length);
  for (const match of matches) if (match !== NONE) stays[match] = 1;
  let next = 0;
  items.forEach((item, index) => {
    if (matches[index] !== NONE) {
      while (!stays[next]) next++;
      arrangement.occupants[slots[next++]] = { item, from: slots[matches[index]] };
    } else if (next === slots.length) {
      add(arrangement.after, lastSlot, item);
    } else if (!stays[next]) {
      add(arrangement.after, slots[next], item);
    } else if (
      next === 0 ||
      (oldChildren[slots[next - 1]].name !== item.name && oldChildren[slots[next]].name === item.name)
    ) {
      add(arrangement.before, slots[next], item);
    } else {
      add(arrangement.after, slots[next - 1], item);
    }
  });
}

const emptyArrangement = (slots: number): Arrangement => ({
  occupants: new Array(slots).fill(undefined),
  before: new Map(),
  after: new Map(),
});

export function arrangeInOrder(
  oldChildren: readonly Item[],
  items: readonly Item[],
  comparer: Comparer,
  areRoots: boolean,
): Arrangement {
  const arrangement = emptyArrangement(oldChildren.length);
  if (oldChildren.length > 0)
    fill(arrangement, oldChildren, [...oldChildren.keys()], items, similarityOf(comparer, areRoots));
  else for (const item of items) add(arrangement.after, -1, item);
  return arrangement;
}

/** For the compact shape, which has an order only among the children of one name. */
export function arrangeByName(
  oldChildren: readonly Item[],
  items: readonly Item[],
  comparer: Comparer,
): Arrangement {
  const arrangement = emptyArrangement(oldChildren.length);
  const groups = byName(items);
  const slotsOf = new Map<string, number[]>();
  oldChildren.forEach(({ name }, slot) => {
    if (!slotsOf.get(name)?.push(slot)) slotsOf.set(name, [slot]);
  });
  // A new key that has the value of a removed key is taken to have been renamed.
  const gone = new Map<number, number[]>();
  const keyOf = (group: readonly Item[]): number => comparer.hash(group.map(({ value }) => value));
  if ([...groups.keys()].some((name) => !slotsOf.has(name))) {
    for (const [name, slots] of slotsOf)
      if (!groups.has(name)) gone.set(keyOf(slots.map((slot) => oldChildren[slot])), slots);
  }
  const lastKnown = [...groups.keys()].findLastIndex((name) => slotsOf.has(name));
  let previous = -1;
  [...groups].forEach(([name, group], index) => {
    let slots = slotsOf.get(name);
    if (!slots && gone.size > 0 && group.some(({ value }) => value !== "")) {
      slots = gone.get(keyOf(group));
      gone.delete(keyOf(group));
    }
    if (slots) {
      // Where names alternate, as the keys and values of a plist do, new items go after the last child so that they
      // still alternate.
      const alternates = slots.length > 1 && slots.every((slot, at) => slots[at + 1] !== slot + 1);
      const last = slots[slots.length - 1];
      const endsSoon = last + (last - slots[slots.length - 2]) >= oldChildren.length;
      previous = alternates && endsSoon ? oldChildren.length - 1 : last;
      fill(arrangement, oldChildren, slots, group, similarityOf(comparer), previous);
      return;
    }
    for (const item of group) {
      if (index > lastKnown) add(arrangement.after, oldChildren.length - 1, item);
      else if (previous < 0) add(arrangement.before, 0, item);
      else add(arrangement.after, previous, item);
    }
  });
  return arrangement;
}
