// One view of an element, whatever the shape, so that nothing else has to know the shapes.
import { describe } from "../../surface/utilities.js";
import { scalarToText, toPlain as toWritable } from "../../surface/writing.js";
import { errorAt, type Place } from "./places.js";

/** A child in the value: an element, or in the lossless shape any node other than text. */
export interface Item extends Place {
  /** An element's name. Other nodes have `#` and their type, as in `#comment`. */
  name: string;
  value: unknown;
  isElement: boolean;
  /** The child of the original that it has been found to equal. */
  sameAs?: Item;
}

/** A text or an attribute's value. */
export interface Scalar extends Place {
  text: string;
  /** The number or boolean in the value, if it was not a string. */
  typed?: number | boolean;
}

/** An element, taken apart into its attributes, children and text. */
export interface ElementParts {
  attributes: Map<string, Scalar>;
  items: Item[];
  /** The text before each item and after the last; `undefined` where the shape keeps no order. */
  texts: string[] | undefined;
  /** All of the element's own text, joined. */
  text: Scalar;
  isNull: boolean;
  /** Only the lossless shape says this. */
  selfClosing?: boolean;
}

export type Entries = Record<string, unknown>;

export const emptyParts = (place: Place): ElementParts => ({
  attributes: new Map(),
  items: [],
  texts: undefined,
  text: { parent: place.parent, key: place.key, text: "" },
  isNull: false,
});

/**
 * Reduces a value as `toXml` does. But a number or a boolean is not turned into text, since `types` may have read it
 * from another spelling, such as `7.50`.
 */
export function toPlain(value: unknown, place: Place): ReturnType<typeof toWritable> | number | boolean {
  if (typeof value === "string" || typeof value === "number" || typeof value === "boolean") return value;
  return toWritable(value, {
    fail(code, problem) {
      throw errorAt(place, code, problem);
    },
  });
}

/** `undefined` for `null` and `undefined`. */
export function toScalar(value: unknown, place: Place): Scalar | undefined {
  const plain = toPlain(value, place) ?? undefined;
  if (plain === undefined) return undefined;
  if (typeof plain === "object")
    throw errorAt(
      place,
      "invalid-value",
      `Expected a string, number, boolean or Date, not ${describe(value)}`,
    );
  const { parent, key } = place;
  return { parent, key, text: scalarToText(plain), typed: typeof plain === "string" ? undefined : plain };
}

/** Whether the text `given` equals the parsed scalar, or would be read as its number or boolean. */
export function readsAs(given: string, { text, typed }: Scalar): boolean {
  if (given === text) return true;
  if (typeof typed === "number") return given.trim() !== "" && Number(given) === typed;
  return typed !== undefined && [text, String(Number(typed))].includes(given.trim());
}

/** The items of each name, in order of first appearance. */
export function byName<T extends { name: string }>(items: readonly T[]): Map<string, T[]> {
  const groups = new Map<string, T[]>();
  for (const item of items) {
    const group = groups.get(item.name);
    if (group) group.push(item);
    else groups.set(item.name, [item]);
  }
  return groups;
}
