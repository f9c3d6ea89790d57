// Follows the paths of fields. It does not see every element, so a waiting step knows its own by their depth.
import { Buffer, BUFFER } from "../../base/buffer";
import { addNumberToKey } from "../../base/key";
import { Name, names } from "../../base/names";
import { EVENT, eventAt, tape } from "../../base/tape";
import { FieldFlag, StepFlag } from "../../shared/settings";
import { Flag } from "../../shared/tape";
import { capture, Capture } from "../../state/capture";
import { depth, Frame, State, topFrame } from "../../state/frames";
import { firstAttribute, openEvent } from "../../state/tag";
import { declaredBy } from "../namespaces";
import { mayLeadToMatch } from "../paths";
import { fitsName, fitsPredicates, STEP, stepAt, steps } from "../steps";
import { depthOfAnchor, popAnchors, pushAnchor } from "./context";
import { endOfSteps, FIELD, Field, fieldNumbered, fields } from "./definitions";
import { fitsImpliedSteps, looksBelow, needsEveryElement } from "./hooks";
import { claim, closeMatches, openMatch } from "./matches";
import { addMatch, Slot, SLOT, Value } from "./values";

/** A step that waits for the children, or all the descendants, of an open element. */
@unmanaged
class Waiting {
  step: usize;
  slot: Slot;
  depth: usize;
  /** Children that have reached the step's position predicate. */
  count: u32;
}

const WAITING: usize = offsetof<Waiting>();
const waiting = changetype<Buffer>(memory.data(BUFFER));
/** The steps below this offset are those of contexts, which see nothing inside a record. @notInKey It is 0 outside. */
let recordMark: usize = 0;

export function resetMatcher(): void {
  waiting.truncate(0);
  recordMark = 0;
}

export function addMatcherToKey(): bool {
  addNumberToKey(waiting.length);
  for (let at = waiting.start; at < waiting.end; at += WAITING) {
    const each = changetype<Waiting>(at);
    addNumberToKey(each.step - steps.start);
    addNumberToKey(each.depth);
    addNumberToKey(each.count);
    addNumberToKey(depthOfAnchor(each.slot));
  }
  return true;
}

function wait(at: usize, slot: Slot): void {
  while (stepAt(at).flags & StepFlag.Implied) at += STEP;
  const step = stepAt(at);
  const frame = topFrame();
  const isDeep = step.flags & StepFlag.AnyDepth;
  // In `a//b`, an `a` inside another leads to nothing new.
  for (let other = waiting.start + recordMark; isDeep && other < waiting.end; other += WAITING) {
    const each = changetype<Waiting>(other);
    if (
      each.step == at &&
      each.slot == slot &&
      (each.depth == depth() || !(step.flags & StepFlag.Positional))
    )
      return;
  }
  const added = changetype<Waiting>(waiting.pushInline(WAITING));
  added.step = at;
  added.slot = slot;
  added.depth = depth();
  added.count = 0;
  frame.state |= State.HookClose;
  if (looksBelow(step) && needsEveryElement(step)) frame.state |= State.HookChildren;
}

/** Starts the paths of a slot's field, from this step on, at the innermost element. */
function startSlot(slot: Slot, from: usize, stamp: u64): void {
  for (let at = from, end = endOfSteps(slot.field); at < end; at += STEP) {
    const step = stepAt(at);
    if (step.flags & StepFlag.Self) {
      takeElement(slot, stamp);
    } else if (!(step.flags & (StepFlag.NameOfSelf | StepFlag.Constant))) {
      wait(at, slot);
    } else if (step.flags & StepFlag.NameOfSelf) {
      if (claim(slot, stamp)) addMatch(slot, openEvent().name.bytes, openEvent().name.length, null);
    } else if (step.name && claim(slot, stamp)) {
      addMatch(slot, changetype<Name>(step.name).bytes + 1, changetype<Name>(step.name).length - 1, null);
    }
    while (!stepAt(at).isLast) at += STEP;
  }
}

function startObject(object: Value | null, stamp: u64): void {
  if (!object) return;
  for (let at = object.start; at < object.start + object.length; at += SLOT) {
    const slot = changetype<Slot>(at);
    startSlot(slot, steps.start + slot.field.stepMark, stamp);
  }
}

function takeElement(slot: Slot, stamp: u64): void {
  if (claim(slot, stamp)) startObject(openMatch(slot, slot.field), stamp);
}

function takeSteps(frame: Frame, stamp: u64): void {
  const name = frame.shownName;
  const parentDepth = depth() - 1;
  // By offset, as the list may move while it grows.
  for (let offset = recordMark, end = waiting.length; offset < end; offset += WAITING) {
    const each = changetype<Waiting>(waiting.start + offset);
    const at = each.step;
    const step = stepAt(at);
    const isDeep = step.flags & StepFlag.AnyDepth;
    if (each.depth + step.implied != parentDepth && (!isDeep || step.flags & StepFlag.Positional)) continue;
    const slot = each.slot;
    const fits =
      !(step.flags & StepFlag.Attribute) &&
      (step.name == name || needsEveryElement(step)) &&
      fitsName(step, name) &&
      fitsImpliedSteps(at, frame) &&
      fitsPredicates(step, changetype<usize>(each) + offsetof<Waiting>("count"));
    // A record is no context, but it does count in its siblings' positions.
    if (frame.effects & Flag.Record) continue;
    if (isDeep && needsEveryElement(step)) {
      frame.state |= State.HookChildren;
      if (step.flags & StepFlag.Positional) wait(at, slot);
    }
    if (!fits) continue;
    if (step.isLast) takeElement(slot, stamp);
    else wait(at + STEP, slot);
  }
}

function takeAttributes(): void {
  for (let at = firstAttribute(); at < tape.end; at += EVENT) {
    const attribute = eventAt(at);
    const stamp = ++names.stamp;
    for (let other = waiting.start + recordMark; other < waiting.end; other += WAITING) {
      const each = changetype<Waiting>(other);
      const step = stepAt(each.step);
      if (!(step.flags & StepFlag.Attribute) || (each.depth != depth() && !(step.flags & StepFlag.AnyDepth)))
        continue;
      // As in XPath, a wildcard does not take the declaration of a namespace for an attribute.
      if (!fitsName(step, attribute.name) || (step.name != attribute.name && declaredBy(attribute.name)))
        continue;
      // An empty value may have no address, and 0 stands for null.
      if (claim(each.slot, stamp))
        addMatch(each.slot, attribute.length ? attribute.start : at, attribute.length, attribute.name);
    }
  }
}

/** Gives an element that may hold records an anchor for each context that it could serve. */
function startContexts(frame: Frame, stamp: u64): void {
  // The contexts are the last fields.
  for (let at = fields.end - FIELD; changetype<Field>(at).flags & FieldFlag.Context; at -= FIELD) {
    const field = changetype<Field>(at);
    const test = steps.start + field.stepMark;
    frame.state |= State.HookChildren;
    if (fitsName(stepAt(test), frame.shownName) && fitsPredicates(stepAt(test), 0)) {
      startSlot(pushAnchor(field), test + STEP, stamp);
    }
  }
}

/** For an element that has just opened, once `select` has had its say. */
export function openFields(frame: Frame): void {
  const stamp = ++names.stamp;
  takeSteps(frame, stamp);
  if (frame.effects & Flag.Record) {
    recordMark = waiting.length;
    startObject(openMatch(null, fieldNumbered(0)), stamp);
  } else if (capture.mode == Capture.Off && mayLeadToMatch(frame)) {
    startContexts(frame, stamp);
  }
  if (firstAttribute() < tape.end) takeAttributes();
}

export function closeFields(frame: Frame, contentEnd: usize): void {
  while (waiting.length && changetype<Waiting>(waiting.end - WAITING).depth == depth())
    waiting.end -= WAITING;
  closeMatches(contentEnd);
  popAnchors();
  if (frame.effects & Flag.Record) recordMark = 0;
}
