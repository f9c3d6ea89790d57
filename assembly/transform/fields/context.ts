// Values from outside the records. Any open element may yet turn out to be the parent that `../a` means, so each
// that might gets an anchor: a slot in which the rest of the path gathers its last match.
import { Buffer, BUFFER } from "../../base/buffer";
import { addBytesToKey, addNumberToKey, key } from "../../base/key";
import { names } from "../../base/names";
import { input } from "../../input/cursor";
import { chargeRepeat } from "../../state/expansion";
import { depth } from "../../state/frames";
import { stepAt, steps } from "../steps";
import { Field, fields } from "./definitions";
import { addMatch, objectValue, releaseValues, Slot, SLOT, Value } from "./values";


@unmanaged
class Anchor {
  depth: usize;
  /** An object with one slot. */
  holder: Value;
}

const ANCHOR: usize = offsetof<Anchor>();
const anchors = changetype<Buffer>(memory.data(BUFFER));

export function resetContext(): void {
  anchors.truncate(0);
}


@inline
function slotOf(anchor: usize): Slot {
  return changetype<Slot>(changetype<Anchor>(anchor).holder.start);
}

export function addContextToKey(): bool {
  addNumberToKey(anchors.length);
  for (let at = anchors.start; at < anchors.end; at += ANCHOR) {
    const slot = slotOf(at);
    const value = slot.first;
    addNumberToKey(changetype<Anchor>(at).depth);
    addNumberToKey(changetype<usize>(slot.field) - fields.start);
    key.appendByte((<i32>slot.isMatched) | ((<i32>slot.gaveNull) << 1) | ((<i32>(value != null)) << 2));
    if (value) addBytesToKey(value.start, value.length);
  }
  return true;
}

/** Tells apart the slots of one field in the key. */
export function depthOfAnchor(slot: Slot): usize {
  let at = anchors.start;
  while (slotOf(at) != slot) at += ANCHOR;
  return changetype<Anchor>(at).depth;
}

export function pushAnchor(field: Field): Slot {
  const holder = objectValue(field, 1);
  const anchor = changetype<Anchor>(anchors.push(ANCHOR));
  anchor.depth = depth();
  anchor.holder = holder;
  return changetype<Slot>(holder.start);
}

/** At the end of an element. */
export function popAnchors(): void {
  while (anchors.length && changetype<Anchor>(anchors.end - ANCHOR).depth == depth()) {
    releaseValues(changetype<Anchor>((anchors.end -= ANCHOR)).holder);
  }
}

/** At the end of a record: fills the fields that it has not filled itself, each from the nearest anchor that can. */
export function fillFromContext(record: Value): void {
  const stamp = ++names.stamp;
  for (let at = anchors.end; at > anchors.start;) {
    at -= ANCHOR;
    const source = slotOf(at);
    const field = source.field;
    if (field.count) {
      if (changetype<Anchor>(at).depth + field.count != depth()) continue;
    } else {
      // The test for the ancestor's name is its first step. Only the nearest that passed it counts.
      const test = stepAt(steps.start + field.stepMark);
      if (test.stamp == stamp) continue;
      test.stamp = stamp;
    }
    const slot = changetype<Slot>(record.start + (field.link - 1) * SLOT);
    const value = source.first;
    if (slot.isMatched) continue;
    if (!source.isMatched) {
      source.gaveNull = true;
      continue;
    }
    slot.isMatched = true;
    if (value) chargeRepeat(value.length, input.at);
    addMatch(slot, value ? value.start : 0, value ? value.length : 0, null);
  }
}
