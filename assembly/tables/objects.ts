// The values of a row that is being filled: objects with a slot for each field, in an arena that the row owns.
import { Arena, ARENA } from "../base/arena";
import { addBytesToKey, addNumberToKey } from "../base/key";
import { FieldFlag, RowLayout } from "../shared/tables";
import { Field, noteFirstRow, Scope } from "./program";

export const enum SlotFlag {
  Matched = 1,
  /** Its match has not ended, so a match inside that does not count. */
  Open = 2,
  /** The value is a JSON number or boolean. */
  Literal = 4,
  /** The text has yet to be converted to the field's type. */
  Unconverted = 8,
  /** It has had a second match, which is worth a warning if its value is used. */
  Repeated = 16,
  /** In an ancestor: a row has asked before there was a match. */
  GaveNull = 32,
  Settled = 64,
  /** The value is a number, a time or an id, so it has nothing that JSON or CSV would escape. */
  Plain = 128,
}

/** What one field has found in one object. A list's items have the same form. */
@unmanaged
export class Slot {
  /** The text, the object or the first item; 0 for null. */
  start: usize;
  /** Of the text; for a list, the last item. */
  length: usize;
  flags: i32;
  /** Of its last match, which two of its paths may both lead to. */
  stamp: u32;

  /** An item needs no stamp, and keeps the address of the next one there. */
  @inline
  get nextItem(): usize {
    return this.stamp;
  }
}

export const SLOT: usize = RowLayout.SlotBytes;

/** A row of a table, or what an ancestor has gathered as context. Its object follows it. */
@unmanaged
export class Row extends Arena {
  scope: Scope;
  depth: usize;
  /** While it is open, the next open one of its scope; afterwards the next in its queue. */
  link: Row | null;
  /** What it counts for against `limits.recordBytes`, while it waits. */
  weight: usize;


  @inline
  get object(): usize {
    return changetype<usize>(this) + ROW;
  }
}

const ROW: usize = 32;
/** @temporary */
const firstChunk = changetype<Arena>(memory.data(ARENA, 16));


@inline
export function slotOf(object: usize, field: Field): Slot {
  return changetype<Slot>(object + field.offset);
}


@inline
export function rowOf(object: usize): Row {
  return load<Row>(object);
}


@inline
export function newObject(row: Row, scope: Scope): usize {
  const object = row.take(scope.size);
  for (let at = object; at < object + scope.size; at += SLOT) store<v128>(at, i32x4.splat(0));
  store<Row>(object, row);
  return object;
}

function newRow(scope: Scope): Row {
  if (!scope.hasHadRow) noteFirstRow(scope);
  firstChunk.forget();
  // A row that waits keeps its whole chunk, so there is little room to spare for values.
  firstChunk.grow(ROW + scope.size + (scope.size >> 1));
  const row = changetype<Row>(firstChunk.take(ROW));
  store<v128>(changetype<usize>(row), load<v128>(changetype<usize>(firstChunk)));
  row.scope = scope;
  return row;
}

/** It becomes the innermost open one of its scope. */
@inline
export function openRow(scope: Scope, depth: usize): Row {
  let row = changetype<Row>(scope.spare);
  scope.spare = 0;
  if (!changetype<usize>(row)) row = newRow(scope);
  row.next = row.object;
  row.depth = depth;
  row.link = changetype<Row | null>(scope.open);
  scope.open = changetype<usize>(row);
  newObject(row, scope);
  return row;
}

/** The next row of the scope takes it over, unless it has outgrown its first chunk. */
@inline
export function releaseRow(row: Row): void {
  if (row.scope.spare || load<usize>(row.chunk)) row.free();
  else row.scope.spare = changetype<usize>(row);
}

/** The slot itself, or for a list a new item at its end. */
@inline
export function slotToFill(object: usize, field: Field): Slot {
  const slot = slotOf(object, field);
  if (!(field.flags & FieldFlag.List)) return slot;
  const item = rowOf(object).take(SLOT);
  store<v128>(item, i32x4.splat(0));
  if (slot.start) changetype<Slot>(slot.length).stamp = <u32>item;
  else slot.start = item;
  slot.length = item;
  return changetype<Slot>(item);
}

function addValueToKey(field: Field, value: Slot): void {
  const scope = field.scope;
  addNumberToKey(<usize>(value.start != 0));
  if (scope && value.start) addObjectToKey(scope.fields, value.start);
  else if (value.start) addBytesToKey(value.start, value.length);
}

/** It recurses only as deep as the user has nested the fields. */
export function addObjectToKey(field: Field | null, object: usize): bool {
  for (; field; field = field!.next) {
    const slot = slotOf(object, field);
    addNumberToKey(slot.flags | ((<i32>(slot.start != 0)) << 8));
    addObjectToKey(field.choices, object);
    if (!(field.flags & FieldFlag.List)) {
      addValueToKey(field, slot);
      continue;
    }
    for (let item = slot.start; item; item = changetype<Slot>(item).nextItem) {
      addValueToKey(field, changetype<Slot>(item));
      addNumberToKey(<usize>(item == slot.length));
    }
  }
  return true;
}
