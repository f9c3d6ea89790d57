// The elements that fields have matched, from their start tag to their end.
import { Buffer, BUFFER } from "../../base/buffer";
import { trimEnd, trimStart } from "../../base/bytes";
import { enabled } from "../../base/settings";
import { input } from "../../input/cursor";
import { Fault } from "../../shared/faults";
import { FieldFlag, Setting } from "../../shared/settings";
import { Flag } from "../../shared/tape";
import { depth, faultAtFrame, State, topFrame } from "../../state/frames";
import { CONVERTS } from "../types";
import { beginInnerMarkup, beginText, content, takeMarkup, takeText } from "./content";
import { fillFromContext } from "./context";
import { faultOf, Field, fieldNumbered } from "./definitions";
import { addMatch, append, checkRequired, objectValue, releaseValues, Slot, Value } from "./values";


@unmanaged
class Match {
  depth: usize;
  /** None for the record. */
  slot: Slot | null;
  object: Value | null;
  hasText: bool;
  textMark: usize;
  markupMark: usize;
}

const MATCH: usize = offsetof<Match>();
const matches = changetype<Buffer>(memory.data(BUFFER));
/** @temporary */
const parted = changetype<Buffer>(memory.data(BUFFER));

/** Takes each finished row. The driver sets it, as the output lies above. @setting */
let writeRow: (row: Value) => void = (): void => {};

export function resetMatches(rowWriter: (row: Value) => void): void {
  matches.truncate(0);
  writeRow = rowWriter;
}

/** False while a match is open. */
export function addMatchesToKey(): bool {
  return !matches.length;
}

/** Whether a match counts. `stamp` tells one element or attribute from another. */
export function claim(slot: Slot, stamp: u64): bool {
  if (slot.stamp == stamp || slot.isOpen) return false;
  slot.stamp = stamp;
  const flags = slot.field.flags;
  if (flags & FieldFlag.Context) return true;
  if (slot.isMatched && !(flags & Flag.Array)) {
    faultAtFrame(faultOf(slot.field, Fault.RepeatedField), topFrame());
    return false;
  }
  return (slot.isMatched = true);
}

/** Starts to read the innermost element for the field. If that is an object, it is returned. */
export function openMatch(slot: Slot | null, field: Field): Value | null {
  const frame = topFrame();
  const match = changetype<Match>(matches.pushInline(MATCH));
  match.depth = depth();
  match.slot = slot;
  match.object = field.flags & Flag.Object ? objectValue(fieldNumbered(field.link), field.count) : null;
  // Of any type, an element is nil only if it has no text.
  match.hasText = !(field.flags & (Flag.Object | Flag.Raw)) || (frame.state & State.Nil) != 0;
  if (match.hasText) match.textMark = beginText();
  if (field.flags & Flag.Raw) match.markupMark = beginInnerMarkup();
  if (slot) slot.isOpen = !(field.flags & FieldFlag.Context);
  frame.state |= State.HookClose;
  return match.object;
}

function closeMatch(match: Match, contentEnd: usize): void {
  let start: usize = 0;
  let end: usize = 0;
  if (match.hasText) {
    takeText();
    content.textReaders--;
    start = content.text.start + match.textMark;
    end = content.text.end;
    if (enabled(Setting.Trim)) start = trimStart(start, (end = trimEnd(start, end)));
  }
  const isNil = (topFrame().state & (State.Nil | State.HasChild)) == State.Nil && start == end;
  const slot = match.slot;
  const object = match.object;
  if (!slot) return closeRecord(changetype<Value>(object));
  slot.isOpen = false;
  if (object) {
    if (isNil) releaseValues(object);
    else checkRequired(object);
    return append(slot, isNil ? null : object);
  }
  if (slot.field.flags & Flag.Raw) {
    start = match.markupMark;
    end = contentEnd;
    if (!input.entityDepth) {
      takeMarkup(contentEnd);
      content.markupReaders--;
      start += content.markup.start;
      end = content.markup.end;
    }
  }
  const tag = content.text.start + content.lastTagBeforeText;
  if (start < tag && isTyped(slot.field) && trimStart(start, tag) < tag) addParted(slot, start, tag, end);
  else addMatch(slot, isNil ? 0 : start, end - start, null);
}

function isTyped(field: Field): bool {
  return ((field.flags & FieldFlag.Context ? fieldNumbered(field.link) : field).flags & CONVERTS) != 0;
}

/** Text on both sides of a tag is no number: `1<br/>2` is given as "1 2", which then does not fit. */
function addParted(slot: Slot, start: usize, tag: usize, end: usize): void {
  parted.truncate(0);
  parted.append(start, tag - start);
  parted.appendByte(0x20);
  parted.append(tag, end - tag);
  addMatch(slot, parted.start, parted.length, null);
}

function closeRecord(row: Value): void {
  fillFromContext(row);
  checkRequired(row);
  writeRow(row);
  releaseValues(row);
}

/** At the end of an element. */
export function closeMatches(contentEnd: usize): void {
  while (matches.length && changetype<Match>(matches.end - MATCH).depth == depth()) {
    closeMatch(changetype<Match>((matches.end -= MATCH)), contentEnd);
  }
}
