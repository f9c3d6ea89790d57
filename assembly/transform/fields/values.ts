// The values of one row, as a small tree on the heap. What is null has no value.
import { copyBytes, trimStart } from "../../base/bytes";
import { allocate, allocateZeroed, release } from "../../base/heap";
import { Name } from "../../base/names";
import { Event, EVENT } from "../../base/tape";
import { fault } from "../../input/cursor";
import { Fault } from "../../shared/faults";
import { FieldFlag } from "../../shared/settings";
import { Flag } from "../../shared/tape";
import { faultAtFrame, topFrame } from "../../state/frames";
import { placeOfAttribute } from "../../state/tag";
import { convert, CONVERTS } from "../types";
import { faultOf, Field, FIELD, fieldNumbered } from "./definitions";

export const enum ValueKind {
  Text,
  Literal,
  Object,
}

/** Its content follows: UTF-8, or a slot for each field of the object. */
@unmanaged
export class Value {
  next: Value | null;
  kind: ValueKind;
  length: usize;


  @inline
  get start(): usize {
    return changetype<usize>(this) + offsetof<Value>();
  }
}

/** What one field has found in one object. */
@unmanaged
export class Slot {
  /** Of its last match, which two of its paths may both lead to. */
  stamp: u64;
  field: Field;
  first: Value | null;
  last: Value | null;
  isMatched: bool;
  /** Its match has not ended, so a match inside that does not count. */
  isOpen: bool;
  /** For a context: a record has asked before there was a match. */
  gaveNull: bool;
}

export const SLOT: usize = (offsetof<Slot>() + 7) & ~7;

/** With room for the last vector of a copy. */
@inline
function sizeOfValue(length: usize): usize {
  return offsetof<Value>() + length + 15;
}

function textValue(kind: ValueKind, start: usize, length: usize): Value {
  const value = changetype<Value>(allocate(sizeOfValue(length)));
  value.next = null;
  value.kind = kind;
  value.length = length;
  copyBytes(value.start, start, length);
  return value;
}

/** An object with empty slots for this many fields. */
export function objectValue(first: Field, count: usize): Value {
  const value = changetype<Value>(allocateZeroed(sizeOfValue(count * SLOT)));
  value.kind = ValueKind.Object;
  value.length = count * SLOT;
  for (let index: usize = 0; index < count; index++) {
    changetype<Slot>(value.start + index * SLOT).field = changetype<Field>(
      changetype<usize>(first) + index * FIELD,
    );
  }
  return value;
}

/** Frees the value and those after it. It recurses only as deep as the user has nested the fields. */
export function releaseValues(first: Value | null): void {
  while (first) {
    const next = first.next;
    if (first.kind == ValueKind.Object) {
      for (let at = first.start; at < first.start + first.length; at += SLOT)
        releaseValues(changetype<Slot>(at).first);
    }
    release(changetype<usize>(first), sizeOfValue(first.length));
    first = next;
  }
}

/** Gives the slot a match's value, or null. */
export function append(slot: Slot, value: Value | null): void {
  if (!value) {
    if (slot.field.flags & FieldFlag.Required)
      faultAtFrame(faultOf(slot.field, Fault.MissingField), topFrame());
    return;
  }
  const last = slot.last;
  if (last) last.next = value;
  else slot.first = value;
  slot.last = value;
}

/** @temporary */
const converted = changetype<Event>(memory.data(EVENT));

function typedValue(field: Field, start: usize, length: usize, attribute: Name | null): Value | null {
  if (!(field.flags & CONVERTS)) return textValue(ValueKind.Text, start, length);
  if (trimStart(start, start + length) == start + length) return null;
  converted.start = start;
  converted.length = length;
  if (convert(converted, field.flags)) return textValue(ValueKind.Literal, converted.start, converted.length);
  const kind = faultOf(field, field.flags & Flag.AsNumber ? Fault.FieldNotANumber : Fault.FieldNotABoolean);
  if (attribute) fault(kind, placeOfAttribute(attribute), start, length);
  else faultAtFrame(kind, topFrame(), start, length);
  return null;
}

/** Gives the slot the text of a match, which is the innermost element or an attribute of it. `start` is 0 for null. */
export function addMatch(slot: Slot, start: usize, length: usize, attribute: Name | null): void {
  const field = slot.field;
  if (!(field.flags & FieldFlag.Context))
    return append(slot, start ? typedValue(field, start, length, attribute) : null);
  // A context keeps its last match, and converts it only for a record that takes it.
  if (slot.gaveNull) faultAtFrame(faultOf(fieldNumbered(field.link), Fault.LateField), topFrame());
  slot.gaveNull = false;
  slot.isMatched = true;
  releaseValues(slot.first);
  slot.first = start ? textValue(ValueKind.Text, start, length) : null;
}

/** At the end of an object's element. */
export function checkRequired(object: Value): void {
  for (let at = object.start; at < object.start + object.length; at += SLOT) {
    const slot = changetype<Slot>(at);
    if (!slot.isMatched && !(slot.field.flags & Flag.Array)) append(slot, null);
  }
}
