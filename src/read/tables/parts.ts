// Makes the parts of the matcher's program in a scanner's memory.
import type { Scanner } from "../../wasm/scanner.js";

/** The first members of each class in assembly/tables/program.ts, in their order. That file says what they mean. */
export const PART_MEMBERS = {
  Node: ["flags", "edges", "next", "test", "position", "actions", "leaf", "descendants", "name", "laterTest"],
  Test: ["operator", "first", "next", "path", "literal"],
  Action: ["kind", "next", "field", "scope", "levelsUp", "isUsual"],
  Field: ["flags", "offset", "next", "type", "scope", "key", "number", "choices", "sources"],
  Source: ["next", "fieldOffset", "ancestors", "isLate", "from", "offset"],
  Scope: ["root", "size", "fields", "needsSettling", "table", "sources", "isContext", "levelsUp"],
  Table: ["flags", "index", "opening", "next"],
} as const;

type PartKind = keyof typeof PART_MEMBERS;
type Members<Kind extends PartKind> = Partial<Record<(typeof PART_MEMBERS)[Kind][number], number | boolean>>;

/** Returns the part's address. A member that is left out is 0. */
export function addPart<Kind extends PartKind>(scanner: Scanner, kind: Kind, members: Members<Kind>): number {
  const names: readonly (keyof Members<Kind>)[] = PART_MEMBERS[kind];
  return scanner.wasm.addPart(...names.map((name) => Number(members[name] ?? 0)));
}

/** Makes a part and returns its address. In a list, it is given the address of the next. */
export type Part = (next: number) => number;

/** Makes each part of a list, and returns the address of the first. */
export const listOf = (parts: Part[]): number => parts.reduceRight((next, part) => part(next), 0);
