// The rules of the result's shape that both shapers follow.
import type { EventReader } from "../../surface/events.js";
import { setKey } from "../../surface/utilities.js";
import type { ParserOptions } from "./options.js";

export type Members = Record<string, unknown>;

/** Turns the events of one root element into its value. */
export interface Shaper {
  /** Set when the root element ends. */
  root: { name: string; value: unknown } | undefined;
  read(events: EventReader): void;
}

/** Adds to what a name already holds, which then becomes an array. */
export function addMember(members: Members, name: string, value: unknown, inArray: boolean): void {
  if (!Object.hasOwn(members, name)) {
    setKey(members, name, inArray ? [value] : value);
    return;
  }
  const earlier = members[name];
  if (Array.isArray(earlier)) earlier.push(value);
  else setKey<unknown>(members, name, [earlier, value]);
}

export const collapseBlanks = (text: string): string => text.trim().replace(/\s\s+/g, " ");

export function tidied(text: string, { normalize, trim }: ParserOptions): string {
  return normalize ? collapseBlanks(text) : trim ? text.trim() : text;
}
