// The tables and fields of the options, compiled to trees of path steps. Paths that begin alike share their nodes,
// and one lookup leads from a node to the next, so an element costs the same however many fields there are.
//
// src/read/tables/ builds it with `addPart`, whose arguments are a class's first members, as parts.ts lists them.
import { Arena } from "../base/arena";
import { Buffer, BUFFER } from "../base/buffer";
import { allocateZeroed, release } from "../base/heap";
import { Name } from "../base/names";
import { ColumnType } from "../types/cell";

/** A place in the paths, which an element reaches from the place of its parent. */
@unmanaged
export class Node {
  flags: i32;
  /** The `Edges` that lead on from it. */
  edges: i32;
  /** Another node that the same name leads to. In the path of a test, the next step. */
  next: Node | null;
  test: Test | null;
  /** The highest position that leads on from it, by an edge of that number. In the path of a test, the only one. */
  position: u32;
  actions: Action | null;
  /** The field, where taking the element's text for it is all that there is to do. */
  leaf: Field | null;
  /** The node for a `//` after this one. */
  descendants: Node | null;
  // The path of a test has no edges; each step holds its own name, and the test that follows its position.
  name: Name | null;
  laterTest: Test | null;
  /** See `countChild`. */
  counter: usize;
}

/** What stands in brackets after a step. */
@unmanaged
export class Test {
  operator: i32;
  first: Test | null;
  /** The next operand of the `and` or `or` that holds this one. */
  next: Test | null;
  /** None for the element itself. */
  path: Node | null;
  /** What a number is compared with, as text. */
  literal: Name;
}


@unmanaged
export class Action {
  kind: i32;
  next: Action | null;
  field: Field;
  /** For a row or an ancestor. */
  scope: Scope;
  /** For a name or an id: how many levels above the element it is taken. */
  levelsUp: usize;
  /** The field has no other path and no `//`, so its matches cannot nest or come twice. */
  isUsual: i32;
}


@unmanaged
export class Field {
  flags: i32;
  /** Of its slot in an object. */
  offset: usize;
  next: Field | null;
  type: ColumnType | null;
  /** Its own fields, if it is an object. */
  scope: Scope | null;
  /** As text: its key in JSON, with the quotes and the colon. For CSV the quotes are doubled. */
  key: Name;
  /** What JavaScript knows it by. */
  number: i32;
  /** Hidden fields, one for each of its paths in order of preference. */
  choices: Field | null;
  /** The first of its own, among those of its row. */
  sources: Source | null;
  // In this document.
  hasMatched: bool;
  isAnnounced: bool;
}

/** Where a field looks outside its row. */
@unmanaged
export class Source {
  next: Source | null;
  /** Of the slot of the field that it serves. */
  fieldOffset: usize;
  ancestors: Scope;
  isLate: i32;
  /** Of the slot in which an ancestor gathers the value, and of the one in which the row keeps it. */
  from: usize;
  offset: usize;
}

/** The fields that start at one element: those of a row, of an object, or of the context that an ancestor gives. */
@unmanaged
export class Scope {
  root: Node;
  /** Of an object with all its slots. */
  size: usize;
  fields: Field | null;
  /** Some field is required, has choices or looks outside the row. */
  needsSettling: i32;
  table: Table;
  sources: Source | null;
  isContext: i32;
  /** For a context: how far above the row its ancestor is, or 0 for the nearest that passes a test. */
  levelsUp: usize;
  /** The innermost open row, or ancestor, of this scope. */
  open: usize;
  /** A row that has been written, whose memory serves again. */
  spare: usize;
  hasHadRow: bool;
}


@unmanaged
export class Table {
  flags: i32;
  index: usize;
  /** As text: what goes before each row's JSON, where the rows of all tables share one stream. */
  opening: Name | null;
  next: Table | null;
  /** How deep its innermost open row is; 0 if there is none. */
  openDepth: usize;
  // The rows that wait for a late field.
  firstWaiting: usize;
  lastWaiting: usize;
  rowsWritten: f64;
}

/** @setting */
export namespace program {
  /** Where `select` starts; none unless the options have fields or tests. */
  export let root: Node | null = null;
  export let flags: i32 = 0;
  export let tables: Table | null = null;
  /** As text: what every `id()` starts with. */
  export let idPrefix: Name = changetype<Name>(0);
  /** As text: what `file()` gives. */
  export let file: Name = changetype<Name>(0);
  /** The fields whose matching JavaScript wants to be told of. */
  export const fields = changetype<Buffer>(memory.data(BUFFER));
}

const PART: usize = 64;
/** @setting */
const parts = changetype<Buffer>(memory.data(BUFFER));

/** Those that have had a row. @setting */
const scopes = changetype<Buffer>(memory.data(BUFFER));

/** Three words each: where from, by what, and where to. */
const EDGE: usize = 16;
/** @setting */
const edgeList = changetype<Buffer>(memory.data(BUFFER));
/** The same edges as a hash table. @setting */
const edgeTable = changetype<Buffer>(memory.data(BUFFER));
/** @setting */
let edgeMask: usize = 0;

/** The parts stay, for the next document that has the same options. */
export function resetProgram(): void {
  program.root = null;
  program.flags = 0;
}

/** False once the heap has been wiped. */
export function hasProgram(): bool {
  return parts.length > 0;
}

export function clearProgram(): void {
  for (; scopes.length; scopes.end -= 4) {
    const spare = load<Scope>(scopes.end - 4).spare;
    if (spare) changetype<Arena>(spare).free();
  }
  for (; parts.length; parts.end -= 4) release(load<usize>(parts.end - 4), PART);
  edgeList.truncate(0);
  edgeTable.truncate(0);
  program.fields.truncate(0);
}


@inline
export function programHas(flag: i32): bool {
  return (program.flags & flag) != 0;
}

export function addPart(
  a: i32,
  b: i32,
  c: i32,
  d: i32,
  e: i32,
  f: i32,
  g: i32,
  h: i32,
  i: i32,
  j: i32,
): usize {
  const part = allocateZeroed(PART);
  store<v128>(part, i32x4(a, b, c, d));
  store<v128>(part, i32x4(e, f, g, h), 16);
  store<v128>(part, i32x4(i, j, 0, 0), 32);
  store<usize>(part, parts.length, PART - 4);
  store<usize>(parts.push(4), part);
  return part;
}

/** Unlike its address, this is the same in every reader that has the same options. */
export function numberOfPart<T>(part: T): usize {
  return load<usize>(changetype<usize>(part), PART - 4);
}

/** So that its spare row is freed with the program. */
export function noteFirstRow(scope: Scope): void {
  scope.hasHadRow = true;
  store<Scope>(scopes.push(4), scope);
}

/** Has JavaScript told when the field first matches. */
export function watchField(field: Field): void {
  store<Field>(program.fields.push(4), field);
}

/** `from` is a Node plus a NameTest, or a Test. `by` is a name, a text or a position. */
export function addEdge(from: usize, by: usize, to: usize): void {
  store<v128>(edgeList.push(EDGE), i32x4(<i32>from, <i32>by, <i32>to, 0));
}

/** The entry of the edge, or the empty one where it would go. */
@inline
function entryOf(from: usize, by: usize): usize {
  const table = edgeTable.start;
  let offset = (<usize>((<u64>from * 0x9e3779b97f4a7c15 + <u64>by * 0xc2b2ae3d27d4eb4f) >> 36)) & edgeMask;
  const wanted = (<u64>from) | ((<u64>by) << 32);
  let found: u64;
  while ((found = load<u64>(table + offset)) != wanted && found) offset = (offset + EDGE) & edgeMask;
  return table + offset;
}


@inline
export function findEdgeInline(from: usize, by: usize): Node | null {
  return load<Node | null>(entryOf(from, by), 8);
}

export function findEdge(from: usize, by: usize): Node | null {
  return findEdgeInline(from, by);
}

/** For each document, once the parts and edges have been added. */
export function useProgram(root: Node, flags: i32, tables: Table, idPrefix: Name, file: Name): void {
  program.root = root;
  program.flags = flags;
  program.tables = tables;
  program.idPrefix = idPrefix;
  program.file = file;
  for (let table = program.tables; table; table = table!.next) table.rowsWritten = 0;
  for (let at = program.fields.start; at < program.fields.end; at += sizeof<Field>())
    load<Field>(at).hasMatched = load<Field>(at).isAnnounced = false;
  if (edgeTable.length) return;
  // Most lookups find nothing, and in a table that is mostly empty they end at their first entry.
  const size = (<usize>8) << (32 - clz(edgeList.length | EDGE));
  memory.fill(edgeTable.push(size), 0, size);
  edgeMask = size - EDGE;
  for (let at = edgeList.start; at < edgeList.end; at += EDGE)
    store<v128>(entryOf(load<usize>(at), load<usize>(at, 4)), load<v128>(at));
}
