// One view of an element, whatever the shape, so that nothing else has to know the shapes.
import { describe } from "../../surface/utilities.js";
import { toPlain as toWritable } from "../../surface/writing.js";
import { errorAt, type Place } from "./places.js";

/** A child in the value: an element, or in the lossless shape any node but text. */
export interface Item extends Place {
  /** An element's name; for other nodes their type after `#`. */
  name: string;
  value: unknown;
  isElement: boolean;
  /** The child of the original that it has been found to equal. */
  sameAs?: Item;
}

export interface Scalar extends Place {
  text: string;
  /** The number or boolean that it is the text of. */
  typed?: number | boolean;
}

export interface Parts {
  attributes: Map<string, Scalar>;
  items: Item[];
  /** The text before each item and after the last; `undefined` where the shape keeps no order. */
  texts: string[] | undefined;
  /** All of its own text. */
  text: Scalar;
  isNull: boolean;
  /** As the lossless shape has it. */
  selfClosing?: boolean;
}

export type Entries = Record<string, unknown>;

export const emptyParts = (place: Place): Parts => ({
  attributes: new Map(),
  items: [],
  texts: undefined,
  text: { parent: place.parent, key: place.key, text: "" },
  isNull: false,
});

/** What `toXml` takes a value for. A number or boolean stays one, as `types` may have read it from another spelling. */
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
  return { parent, key, text: String(plain), typed: typeof plain === "string" ? undefined : plain };
}

/** Whether `given` is, or would be read as, the `parsed` scalar. */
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
