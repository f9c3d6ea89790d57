// Children that a key tells apart, as in `<Data Name="User">`, and whether their keys should become columns.
import { sumOf } from "./merge.js";
import type { OutlineAttribute, OutlineElement, OutlineKey, OutlineValues } from "./outline.js";
import { dataAttributes, fitsInPath, localOf } from "./traits.js";
import {
  isNamedAsCode,
  isNamedAsCollection,
  isNamedAsCurrency,
  isNamedAsField,
  isNamedAsValue,
  keyRankOf,
  STRONG_KEY,
} from "./vocabulary.js";

/** Beside its key, such an element has a value and at most a few things to say about it. */
const MAX_SLOTS = 4;
/** With one parent nothing shows that the keys recur, so only this many are taken for fields. */
const MAX_KEYS_OF_ONE = 32;
const FEW_KEYS = 64;

/** A place for a value in the element: its text as `"."`, an attribute or a child. */
interface Slot {
  path: string;
  values: OutlineAttribute;
}

export interface KeyedColumn {
  /** The key, and for all but the main value the name of the part. */
  name: string;
  /** From the parent. */
  path: string;
  values: OutlineValues;
  isAmount: boolean;
}

export interface Keyed {
  columns: KeyedColumn[];
  /** How many elements they take. */
  taken: number;
  /** The step to the elements that no column takes, if there are any: their key repeats or is missing. */
  rest?: string;
}

const NO_VALUES: OutlineValues = { type: "empty", filled: 0, characters: 0, sample: "" };

const quoted = (key: string): string => (key.includes('"') ? `'${key}'` : `"${key}"`);

/** Its attributes and children, if it has nothing that a few columns could not hold. */
function slotsOf(element: OutlineElement): Slot[] | undefined {
  const { children } = element;
  const names = [element, ...children].flatMap((each) => [each, ...each.attributes]).map(({ name }) => name);
  const isFlat = children.every(
    (child) => child.max === 1 && child.children.length === 0 && !child.recursive,
  );
  if (!isFlat || element.recursive || !names.every(fitsInPath)) return undefined;
  if (element.filled > 0 && children.length > 0) return undefined;
  const attributesOf = (owner: OutlineElement, prefix: string): Slot[] =>
    dataAttributes(owner).map((values) => ({ path: `${prefix}@${values.name}`, values }));
  return [
    ...attributesOf(element, ""),
    ...children.flatMap((child) => [
      { path: child.name, values: child },
      ...attributesOf(child, `${child.name}/`),
    ]),
  ];
}

const partName = (path: string): string => localOf(path.replace(/^.*@/, ""));

/** Whether the same keys come in parent after parent, as a record's fields do and a map's tags do not. */
function areDense(
  keys: OutlineKey[],
  element: OutlineElement,
  parent: OutlineElement,
  isStrong: boolean,
): boolean {
  const perKey = sumOf(keys, ({ count, max }) => count / max) / keys.length;
  if (isStrong && isNamedAsField(element) && keys.length <= FEW_KEYS) {
    if (parent.count > 1) return perKey >= parent.count / 4;
    return keys.length <= MAX_KEYS_OF_ONE && !isNamedAsCollection(parent);
  }
  // Keys such as 1, 2 and 3 number the items of a list.
  if (element.max === 1 || keys.every(({ key }) => /^(0|[1-9]\d*)$/.test(key))) return false;
  const least = isNamedAsField(element) ? 0.25 : 0.4;
  return parent.count > 1 && perKey - 1 >= least * (parent.count - 1);
}

function valuesFor(key: OutlineKey, slot: Slot, keys: OutlineKey[]): OutlineValues {
  const own = ({ values }: OutlineKey): OutlineValues =>
    values.find(({ name }) => name === slot.path) ?? NO_VALUES;
  // What stands before a key that is a child was not counted with it.
  const isKnown = sumOf(keys, (each) => own(each).filled) === slot.values.filled;
  return isKnown ? own(key) : slot.values;
}

/** `force` overrides the judgement of whether the keys are few and dense enough. */
export function keyedColumns(
  element: OutlineElement,
  parent: OutlineElement,
  force = false,
): Keyed | undefined {
  const rankOf = ({ path }: Slot): number => keyRankOf(path.replace("@", ""));
  const parts = slotsOf(element) ?? [];
  const [keySlot] = parts
    .filter((slot) => !slot.path.includes("/") && rankOf(slot) > 0)
    .sort((one, other) => rankOf(other) - rankOf(one));
  const keys = keySlot?.values.keys;
  if (!keys) return undefined;
  const others = parts.filter((slot) => slot !== keySlot);
  const values = others.filter(({ path }) => !path.includes("/") && isNamedAsValue({ name: partName(path) }));
  const hasText = element.filled > 0 || (force && others.length === 0);
  const main = hasText ? { path: ".", values: element } : values[0];
  const slots = main && [main, ...others.filter((slot) => slot !== main)];
  if (!slots || slots.length > MAX_SLOTS) return undefined;
  const singles = keys.filter(({ max }) => max === 1);
  const isStrong = rankOf(keySlot) === STRONG_KEY;
  const isWorthIt =
    force || (3 * singles.length >= 2 * keys.length && areDense(keys, element, parent, isStrong));
  // A key that was passed over for a likelier one in its element has been counted too seldom.
  const areAll = sumOf(keys, ({ count }) => count) === keySlot.values.filled;
  if (!isWorthIt || !areAll || singles.length === 0) return undefined;

  const test = ({ key }: OutlineKey): string => `${keySlot.path}=${quoted(key)}`;
  const namesItself = isNamedAsField(element) || !isNamedAsCode({ name: partName(keySlot.path) });
  const hasCurrency = others.some(({ path }) => isNamedAsCurrency({ name: partName(path) }));
  const columns = singles.flatMap((key) =>
    slots.flatMap((slot) => {
      const found = valuesFor(key, slot, keys);
      const isPlain = namesItself && /^\D/.test(key.key);
      const stem = isPlain ? key.key : `${localOf(element.name)}_${key.key}`;
      // A key's values show only what was filled in, so it may still have had the part with nothing in it.
      if (slot !== main && found.filled === 0 && slot.values.filled === slot.values.count) return [];
      const name = slot === main ? stem : `${stem}_${partName(slot.path)}`;
      const path = `${element.name}[${test(key)}]${slot.path === "." ? "" : `/${slot.path}`}`;
      return [{ name, path, values: found, isAmount: hasCurrency && slot === main }];
    }),
  );
  const taken = sumOf(singles, ({ count }) => count);
  const rest = taken < element.count ? `${element.name}[not(${singles.map(test).join(" or ")})]` : undefined;
  return { columns, taken, rest };
}
