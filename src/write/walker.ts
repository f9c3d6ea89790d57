import { CompactWalker } from "./compact-walker.js";
import type { WritePlan } from "./plan.js";
import type { Serializer } from "./serializer.js";
import { TreeWalker } from "./tree-walker.js";
import type { Entries } from "./values.js";

/** Feeds values of one shape to a serializer. */
export interface Walker {
  /** A whole document, with its declaration. */
  document(value: unknown): void;
  /** The declaration and the start tag of a root element that records then go into. */
  openRoot(name: string): void;
  /** Tells the paths of an element that somebody else writes; of its end too, unless it `staysOpen`. */
  pass(name: string, attributes: Entries, staysOpen: boolean): void;
  /** A value, or an array of records, as the rest of the open element. It may close that element. */
  content(value: unknown): void;
  /** One value of a stream, inside the root. */
  record(value: unknown, index: number): void;
}

export function createWalker(out: Serializer, plan: WritePlan): Walker {
  return plan.shape === "compact" ? new CompactWalker(out, plan) : new TreeWalker(out, plan);
}
