// Values from outside a row. Each open element that a context path may start at has a Row of its own, in which the
// rest of the path gathers its last match. A row of the table looks there when it ends.
import { copyBytes } from "../base/bytes";
import { allocateZeroed, release } from "../base/heap";
import { addBytesToKey, addNumberToKey } from "../base/key";
import { input } from "../input/cursor";
import { Fault } from "../shared/faults";
import { FieldFlag } from "../shared/tables";
import { chargeRepeat } from "../state/expansion";
import { matching } from "./levels";
import { releaseRow, Row, rowOf, Slot, SLOT, SlotFlag, slotOf } from "./objects";
import { faultAtLevel, faultOf } from "./places";
import { Field } from "./program";

const enum Status {
  /** A row waits for the match. */
  Pending,
  /** The ancestor has ended without one. */
  Missing,
  Null,
  Text,
}

/** A match, which ancestors and rows share. Its text follows. */
@unmanaged
class Value {
  users: u32;
  status: Status;
  length: usize;
  /** The match that a Pending value has turned out to be. */
  actual: Value | null;


  @inline
  get start(): usize {
    return changetype<usize>(this) + offsetof<Value>();
  }
}

/** @notInKey There is no key while rows wait, and the rest only spares a copy. */
export namespace context {
  /** A value that rows wait for has come, or never will. */
  export let hasNews = false;
  /** With `..//a`, one element is the match of every ancestor. They share the value that was made last. */
  export let latest: Value | null = null;
  export let latestStart: usize = 0;
  export let latestStamp: u32 = 0;
}

export function resetContext(): void {
  context.hasNews = false;
  context.latest = null;
  context.latestStart = context.latestStamp = 0;
}

/** With room for the last vector of a copy. */
@inline
function sizeOfValue(length: usize): usize {
  return offsetof<Value>() + length + 15;
}

function newValue(status: Status, start: usize, length: usize): Value {
  const value = changetype<Value>(allocateZeroed(sizeOfValue(length)));
  value.users = 1;
  value.status = status;
  value.length = length;
  copyBytes(value.start, start, length);
  return value;
}

function letGo(value: Value | null): void {
  if (!value || --value.users) return;
  letGo(value.actual);
  release(changetype<usize>(value), sizeOfValue(value.length));
}


@inline
function valueIn(slot: Slot): Value | null {
  return changetype<Value | null>(slot.start);
}

/** Gives an ancestor's slot a match, or none at the ancestor's end, and tells the rows that wait for it. */
function replaceValue(slot: Slot, value: Value | null): void {
  const old = valueIn(slot);
  if (old && old.status == Status.Pending) {
    old.status = Status.Missing;
    old.actual = value;
    if (value) value.users++;
    context.hasNews = true;
  }
  letGo(old);
  if (value) value.users++;
  slot.start = changetype<usize>(value);
}

/** A context keeps its last match as text, which is converted only for a row that takes it. `start` is 0 for null. */
export function setContext(field: Field, object: usize, start: usize, length: usize): void {
  const slot = slotOf(object, field);
  if (slot.flags & SlotFlag.GaveNull) faultAtLevel(faultOf(field, Fault.LateField), null);
  slot.flags = 0;
  // Short values are not shared, as ids and positions are all spelt in one place.
  const latest = context.latest;
  if (
    !latest ||
    length < 64 ||
    length != latest.length ||
    start != context.latestStart ||
    matching.stamp != context.latestStamp
  ) {
    letGo(latest);
    context.latest = newValue(start ? Status.Text : Status.Null, start, length);
    context.latestStart = start;
    context.latestStamp = matching.stamp;
  }
  replaceValue(slot, context.latest);
}

export function endAncestor(ancestor: Row): void {
  const scope = ancestor.scope;
  scope.open = changetype<usize>(ancestor.link);
  for (let at = SLOT; at < scope.size; at += SLOT) replaceValue(changetype<Slot>(ancestor.object + at), null);
  releaseRow(ancestor);
  letGo(context.latest);
  context.latest = null;
}

export function addAncestorToKey(ancestor: Row): bool {
  for (let at = SLOT; at < ancestor.scope.size; at += SLOT) {
    const slot = changetype<Slot>(ancestor.object + at);
    const value = valueIn(slot);
    // A Pending value that no row waits for any more is as good as none.
    const status = value ? value.status : Status.Pending;
    addNumberToKey(slot.flags | (status << 8));
    if (status == Status.Text) addBytesToKey(changetype<Value>(value).start, changetype<Value>(value).length);
  }
  return true;
}

/** At the end of a row: notes what each of its ancestors has now, since the row may be written much later. */
export function keepContext(row: Row): void {
  for (let source = row.scope.sources; source; source = source!.next) {
    const levelsUp = source.ancestors.levelsUp;
    let ancestor = changetype<Row | null>(source.ancestors.open);
    while (ancestor && ancestor.depth + levelsUp > row.depth) ancestor = ancestor.link;
    if (!ancestor || (levelsUp && ancestor.depth + levelsUp != row.depth)) continue;
    const from = changetype<Slot>(ancestor.object + source.from);
    if (!from.start && source.isLate) from.start = changetype<usize>(newValue(Status.Pending, 0, 0));
    if (from.start) changetype<Value>(from.start).users++;
    // The row's hidden slot holds the value, how deep the ancestor is, and the ancestor's own slot.
    const kept = changetype<Slot>(row.object + source.offset);
    kept.start = from.start;
    kept.length = ancestor.depth;
    kept.stamp = changetype<u32>(from);
  }
}

export function freeRow(row: Row): void {
  for (let source = row.scope.sources; source; source = source!.next)
    letGo(valueIn(changetype<Slot>(row.object + source.offset)));
  releaseRow(row);
}

/**
 * A group's description goes into each of its rows, which is no attack even if it is long. So the part of a value up
 * to this length counts for a sixteenth against `limits.amplification`.
 */
const USUAL_CONTEXT: usize = 65536;

/** Fills a field that the row has not filled itself, from the nearest ancestor that can. False if it must wait. */
export function takeContext(field: Field, object: usize): bool {
  const slot = slotOf(object, field);
  while (!(slot.flags & SlotFlag.Matched)) {
    let nearest: Slot | null = null;
    for (let source = field.sources; source && source.fieldOffset == field.offset; source = source!.next) {
      const kept = changetype<Slot>(object + source.offset);
      if (kept.length > (nearest ? nearest.length : 0)) nearest = kept;
    }
    if (!nearest) break;
    let value = valueIn(nearest);
    if (value && value.status == Status.Pending) return false;
    if (value && value.status == Status.Missing) value = value.actual;
    nearest.length = 0;
    if (!value) {
      if (!(field.flags & FieldFlag.Late)) changetype<Slot>(nearest.stamp).flags |= SlotFlag.GaveNull;
      continue;
    }
    slot.flags |= SlotFlag.Matched | SlotFlag.Unconverted;
    if (value.status == Status.Null) break;
    const usual = min(value.length, USUAL_CONTEXT);
    chargeRepeat(value.length - usual + (usual >> 4), input.at);
    slot.start = rowOf(object).keep(value.start, (slot.length = value.length));
  }
  return true;
}
