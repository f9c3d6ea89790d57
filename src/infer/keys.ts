import type { Field, Fields } from "../surface/utilities.js";

/** A field before it has its key. */
export interface Column {
  name: string;
  field: Field;
  /** Which keeps its name when two want the same. By default that is the one whose name needs no change. */
  claim?: "first" | "last";
}

export const keyOf = (name: string): string =>
  name.replace(/[^\p{L}\p{M}\p{Nd}_]/gu, "_").replace(/^(?=\d)/, "_");

/** Databases and spreadsheets compare column names without regard to case. */
export const folded = (key: string): string => key.toLowerCase().toUpperCase();

function rankOf({ name, claim }: Column): number {
  if (claim) return claim === "first" ? 0 : 3;
  return keyOf(name) === name ? 1 : 2;
}

/** Gives each column a key of its own: `id`, `id_2` and so on. */
export function withKeys(columns: readonly Column[]): Fields {
  // In an object literal, this key would set the prototype.
  const taken = new Set([folded("__proto__")]);
  const keys = new Map<Column, string>();
  const claim = (column: Column, key: string): void => {
    if (taken.has(folded(key))) return;
    taken.add(folded(key));
    keys.set(column, key);
  };
  const ranked = [...columns].sort((one, other) => rankOf(one) - rankOf(other));
  for (const column of ranked) claim(column, keyOf(column.name));
  for (const column of ranked) {
    for (let number = 2; !keys.has(column); number++) claim(column, `${keyOf(column.name)}_${number}`);
  }
  return Object.fromEntries(columns.map((column) => [keys.get(column), column.field]));
}
