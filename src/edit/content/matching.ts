// Decides which child of the original each child of the value is, and where the new ones go.
import { align, type Likeness, NONE } from "../value/align.js";
import { type Comparer, hashText, mix } from "../value/compare.js";
import { byName, type Item } from "../value/parts.js";

export interface Child {
  item: Item;
  /** The index of the old child that it is, or `NONE`. */
  from: number;
}

/**
 * Each old child leaves a slot. Those that stay fill the slots of them all in their new order, so that a move
 * leaves what stands between children where it is. New ones go beside a slot.
 */
export interface Arrangement {
  fillers: (Child | undefined)[];
  before: Map<number, Child[]>;
  /** Where there are no slots, they are after slot -1. */
  after: Map<number, Child[]>;
}

function add(beside: Map<number, Child[]>, slot: number, item: Item): void {
  const child = { item, from: NONE };
  if (!beside.get(slot)?.push(child)) beside.set(slot, [child]);
}

/** A root is still the root under another name. */
function likenessOf(comparer: Comparer, areRoots = false): Likeness<Item> {
  return {
    isSame: (old, added) => comparer.isSameItem(old, added),
    key: ({ name, value }) => mix(hashText(name), comparer.hash(value)),
    kind: ({ name, isElement }) => (areRoots && isElement ? "" : name),
    features: ({ value, isElement }) => (isElement ? comparer.features(value) : []),
  };
}

/** Arranges `items` over the `slots`, of which there is at least one. `lastSlot` takes what comes after them all. */
function fill(
  arrangement: Arrangement,
  olds: readonly Item[],
  slots: readonly number[],
  items: readonly Item[],
  likeness: Likeness<Item>,
  lastSlot = slots[slots.length - 1],
): void {
  const matches = align(
    slots.map((slot) => olds[slot]),
    items,
    likeness,
  );
  const stays = new Uint8Array(slots.length);
  for (const match of matches) if (match !== NONE) stays[match] = 1;
  let next = 0;
  items.forEach((item, index) => {
    if (matches[index] !== NONE) {
      while (!stays[next]) next++;
      arrangement.fillers[slots[next++]] = { item, from: slots[matches[index]] };
    } else if (next === slots.length) {
      add(arrangement.after, lastSlot, item);
    } else if (!stays[next]) {
      add(arrangement.after, slots[next], item);
    } else if (
      next === 0 ||
      (olds[slots[next - 1]].name !== item.name && olds[slots[next]].name === item.name)
    ) {
      add(arrangement.before, slots[next], item);
    } else {
      add(arrangement.after, slots[next - 1], item);
    }
  });
}

const emptyArrangement = (slots: number): Arrangement => ({
  fillers: new Array(slots).fill(undefined),
  before: new Map(),
  after: new Map(),
});

export function arrangeInOrder(
  olds: readonly Item[],
  items: readonly Item[],
  comparer: Comparer,
  areRoots: boolean,
): Arrangement {
  const arrangement = emptyArrangement(olds.length);
  if (olds.length > 0) fill(arrangement, olds, [...olds.keys()], items, likenessOf(comparer, areRoots));
  else for (const item of items) add(arrangement.after, -1, item);
  return arrangement;
}

/** For the compact shape, which has an order only among the children of one name. */
export function arrangeByName(
  olds: readonly Item[],
  items: readonly Item[],
  comparer: Comparer,
): Arrangement {
  const arrangement = emptyArrangement(olds.length);
  const groups = byName(items);
  const slotsOf = new Map<string, number[]>();
  olds.forEach(({ name }, slot) => {
    if (!slotsOf.get(name)?.push(slot)) slotsOf.set(name, [slot]);
  });
  // A key that is new, with the value of one that is gone, has been renamed.
  const gone = new Map<number, number[]>();
  const keyOf = (group: readonly Item[]): number => comparer.hash(group.map(({ value }) => value));
  if ([...groups.keys()].some((name) => !slotsOf.has(name))) {
    for (const [name, slots] of slotsOf)
      if (!groups.has(name)) gone.set(keyOf(slots.map((slot) => olds[slot])), slots);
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
      // Names that take turns, as the keys and values of a plist do, go on doing so at the end.
      const takesTurns = slots.length > 1 && slots.every((slot, at) => slots[at + 1] !== slot + 1);
      const last = slots[slots.length - 1];
      const endsSoon = last + (last - slots[slots.length - 2]) >= olds.length;
      previous = takesTurns && endsSoon ? olds.length - 1 : last;
      fill(arrangement, olds, slots, group, likenessOf(comparer), previous);
      return;
    }
    for (const item of group) {
      if (index > lastKnown) add(arrangement.after, olds.length - 1, item);
      else if (previous < 0) add(arrangement.before, 0, item);
      else add(arrangement.after, previous, item);
    }
  });
  return arrangement;
}
