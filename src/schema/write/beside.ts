// `#attributes`, in which an object has the attributes of those children whose values are no objects.
import { describe, isRecord } from "../../surface/utilities.js";
import type { Serializer } from "../../surface/writing.js";
import { MISMATCH, shown } from "../model/mismatches.js";
import type { TypePlan } from "../model/plan.js";
import { ATTRIBUTES } from "../names.js";
import type { Entries } from "./start-tag.js";

export type Beside = Map<string, Entries>;

/** The entries of an object's `#attributes`, hints included. One for a child that has been taken away is left unused. */
export function besideIn(
  out: Serializer,
  holder: Entries,
  isChild: (key: string) => boolean,
): Beside | undefined {
  const all = holder[ATTRIBUTES];
  if (all === undefined) return undefined;
  const fail = (what: string): never => out.fail(MISMATCH, what, ATTRIBUTES);
  if (!isRecord(all)) return fail(`"${ATTRIBUTES}" must be an object, not ${describe(all)}`);
  const beside: Beside = new Map();
  for (const key of Object.getOwnPropertyNames(all)) {
    const attributes = all[key];
    if (attributes === undefined) continue;
    if (!isChild(key)) fail(`"${ATTRIBUTES}" has "${shown(key)}", which is no child here`);
    if (!isRecord(attributes) || Object.keys(attributes).some((each) => !each.startsWith("@")))
      fail(`"${shown(key)}" in "${ATTRIBUTES}" must be an object whose keys start with "@"`);
    beside.set(key, attributes as Entries);
  }
  return beside;
}

/** Whether a key in `#attributes` is that of a child, with an index if it may repeat. */
export function namesChild({ content }: TypePlan, key: string): boolean {
  const name = key.replace(/\[\d+\]$/, "");
  const child = content.children.get(name);
  return child?.isListed === false && child.isArray === (name !== key);
}

/** The entries of an object that should have just one, apart from `#attributes`. */
export const entriesOf = (value: unknown): [string, unknown][] =>
  isRecord(value)
    ? Object.entries(value).filter(([key, each]) => each !== undefined && key !== ATTRIBUTES)
    : [];
