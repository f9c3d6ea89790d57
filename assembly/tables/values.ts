// Gives fields their values: decides whether a match counts, converts its text, and completes an object at its end.
import { copyBytes, isBlank, byteAt, trimEnd, trimStart } from "../base/bytes";
import { announceMatch } from "../base/host";
import { Name } from "../base/names";
import { enabled } from "../base/settings";
import { input } from "../input/cursor";
import { Fault } from "../shared/faults";
import { Setting } from "../shared/settings";
import { FieldFlag } from "../shared/tables";
import { chargeRepeat } from "../state/expansion";
import { Cell, ColumnType, converted, give } from "../types/cell";
import { convertCell } from "../types/index";
import { setContext, takeContext } from "./context";
import { matching, STATE, State, states } from "./levels";
import { newObject, rowOf, Slot, SlotFlag, slotOf, slotToFill } from "./objects";
import { faultAtLevel, faultOf } from "./places";
import { Field, program, Scope } from "./program";

/** Whether the innermost element, or its current attribute, counts as a match of the field. */
export function claim(field: Field, object: usize): bool {
  const slot = slotOf(object, field);
  if (slot.stamp == matching.stamp || slot.flags & SlotFlag.Open) return false;
  slot.stamp = matching.stamp;
  if (field.flags & FieldFlag.Context) return true;
  const isRepeated = slot.flags & SlotFlag.Matched && !(field.flags & FieldFlag.List);
  slot.flags |= isRepeated ? SlotFlag.Repeated : SlotFlag.Matched;
  if (isRepeated && !(field.flags & FieldFlag.Choice))
    faultAtLevel(faultOf(field, Fault.RepeatedField), null);
  field.hasMatched = true;
  return !isRepeated;
}

export function putNull(field: Field, object: usize): void {
  if (field.flags & FieldFlag.Context) setContext(field, object, 0, 0);
  else if (field.flags & FieldFlag.Required) faultAtLevel(faultOf(field, Fault.MissingField), null);
  else if (field.flags & FieldFlag.KeepsNulls) slotToFill(object, field);
}


@inline
function fill(slot: Slot, object: usize, start: usize, length: usize, flags: i32): void {
  const copy = rowOf(object).take(length);
  if (length <= 16) store<v128>(copy, load<v128>(start));
  else copyBytes(copy, start, length);
  slot.start = copy;
  slot.length = length;
  slot.flags |= flags;
}

/** The usual case of `claim` and `putText` together. False, with nothing changed, where they are needed. */
@inline
export function putUsualTextInline(field: Field, object: usize, start: usize, length: usize): bool {
  const slot = slotOf(object, field);
  if (slot.flags & (field.flags & FieldFlag.List ? SlotFlag.Open : SlotFlag.Matched)) return false;
  const type = field.type;
  const mayTrim = type != null || enabled(Setting.Trim);
  if (mayTrim && (!length || isBlank(byteAt(start)) || isBlank(byteAt(start + length - 1)))) return false;
  let flags = 0;
  if (type) {
    const cell = convertCell(type, start, start + length);
    if (cell != Cell.Literal && cell != Cell.Text) return false;
    flags = cell == Cell.Literal ? SlotFlag.Literal | SlotFlag.Plain : SlotFlag.Plain;
    start = converted.start;
    length = converted.length;
  }
  slot.flags |= SlotFlag.Matched;
  field.hasMatched = true;
  fill(slotToFill(object, field), object, start, length, flags);
  return true;
}

export function putUsualText(field: Field, object: usize, start: usize, length: usize): bool {
  return putUsualTextInline(field, object, start, length);
}

/** An object that has nothing left to do at its end is put in its place at once. False if it is a repeat. */
@inline
export function openUsualObject(field: Field, owner: usize): bool {
  const slot = slotOf(owner, field);
  if (slot.flags & SlotFlag.Matched && !(field.flags & FieldFlag.List)) return false;
  slot.flags |= SlotFlag.Matched;
  field.hasMatched = true;
  const scope = changetype<Scope>(field.scope);
  const state = changetype<State>(states.pushInline(STATE));
  state.node = scope.root;
  slotToFill(owner, field).start = state.object = newObject(rowOf(owner), scope);
  return true;
}

/** Leaves the value in `converted`. Mismatch stands for null, with the fault reported unless the text is blank. */
function convert(field: Field, start: usize, length: usize, attribute: Name | null): Cell {
  if (!field.type) return give(Cell.Text, start, start + length);
  const end = trimEnd(start, start + length);
  if (end == start) return Cell.Mismatch;
  const cell = convertCell(changetype<ColumnType>(field.type), trimStart(start, end), end);
  if (cell == Cell.Mismatch) faultAtLevel(faultOf(field, Fault.FieldMismatch), attribute, start, length);
  if (cell == Cell.Rounded) faultAtLevel(faultOf(field, Fault.RoundedNumber), attribute, start, length);
  return cell;
}

function fillConverted(slot: Slot, object: usize, cell: Cell): void {
  fill(slot, object, converted.start, converted.length, cell == Cell.Text ? 0 : SlotFlag.Literal);
}

/** Gives the field the text of a match that it has claimed: the innermost element's, or an attribute's. */
export function putText(
  field: Field,
  object: usize,
  start: usize,
  length: usize,
  attribute: Name | null,
): void {
  // An empty text may have no address, and 0 stands for null.
  if (field.flags & FieldFlag.Context) return setContext(field, object, start ? start : object, length);
  // With `nested`, one text may go into the row of every element around it.
  if (rowOf(object).link) chargeRepeat(length, input.at);
  if ((field.flags & (FieldFlag.Choice | FieldFlag.List)) == FieldFlag.Choice)
    return fill(slotOf(object, field), object, start, length, SlotFlag.Unconverted);
  const cell = convert(field, start, length, attribute);
  if (cell == Cell.Mismatch) putNull(field, object);
  else fillConverted(slotToFill(object, field), object, cell);
}

/** False if the field must wait for a late context. */
function settleField(field: Field, object: usize): bool {
  const slot = slotOf(object, field);
  for (let choice: Field | null = field.choices ? field.choices : field; choice; choice = choice!.next) {
    if (!takeContext(choice, object)) return false;
    const found = slotOf(object, choice);
    if (found.flags & SlotFlag.Matched) field.hasMatched = true;
    if (found.flags & SlotFlag.Unconverted && found.start && field.type) {
      const start = found.start;
      found.start = 0;
      const cell = convert(field, start, found.length, null);
      if (cell != Cell.Mismatch) fillConverted(found, object, cell);
    }
    if (choice == field) break;
    if (!found.start) continue;
    if (found.flags & SlotFlag.Repeated) faultAtLevel(faultOf(field, Fault.RepeatedField), null);
    store<v128>(changetype<usize>(slot), load<v128>(changetype<usize>(found)));
    break;
  }
  slot.flags |= SlotFlag.Settled;
  if (!slot.start && !(field.flags & FieldFlag.List)) putNull(field, object);
  return true;
}

/** At the end of an object's element, and again while a row waits. False if some field must wait. */
export function settle(scope: Scope, object: usize): bool {
  let isSettled = true;
  for (let field = scope.needsSettling ? scope.fields : null; field; field = field!.next) {
    if (!field.sources && !field.choices && !(field.flags & FieldFlag.Required)) continue;
    if (!(slotOf(object, field).flags & SlotFlag.Settled) && !settleField(field, object)) isSettled = false;
  }
  return isSettled;
}

/**
 * Tells JavaScript which fields have matched, so that the command can point out those that never do. Unlike other
 * notices, these do not come again for each range, where hundreds of them would cost a tenth of the time.
 */
export function noticeFields(): void {
  for (let at = program.fields.start; at < program.fields.end; at += sizeof<Field>()) {
    const field = load<Field>(at);
    if (field.hasMatched && !field.isAnnounced) announceMatch(field.number);
    field.isAnnounced = field.hasMatched;
  }
}
