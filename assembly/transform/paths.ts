// Matches paths as elements open. Each open element lists the steps that its children may take.
import { Buffer, BUFFER } from "../base/buffer";
import { addNumberToKey } from "../base/key";
import { holdsText, Hook, Name, names } from "../base/names";
import { EVENT, eventAt, tape } from "../base/tape";
import { fault } from "../input/cursor";
import { StepFlag } from "../shared/settings";
import { Flag } from "../shared/tape";
import { capture, Capture } from "../state/capture";
import { findAttribute, firstAttribute, openEvent, placeOfAttribute } from "../state/tag";
import { partsOf } from "./qualified-names";
import { convert, CONVERTS, mismatchOf } from "./types";

const TYPES = CONVERTS | Flag.AsString;

/** The steps of a path lie one after another. */
@unmanaged
class Step {
  /** When it was last listed, to list it once. */
  stamp: u64;
  /** None for `*`. */
  name: Name | null;
  flags: i32;
  /** The Flags that its whole path gives. */
  effects: i32;
  isLast: bool;
  firstPredicate: usize;
  predicatesEnd: usize;
  /** The next first step with the same name. */
  sibling: usize;
}


@unmanaged
class Predicate {
  /** None for a position. */
  attribute: Name | null;
  value: Name | null;
  position: u32;
}


@unmanaged
class Candidate {
  step: usize;
  /** Children that have reached the step's position predicate. */
  count: u32;
}

const STEP: usize = offsetof<Step>();
const PREDICATE: usize = offsetof<Predicate>();
const CANDIDATE: usize = offsetof<Candidate>();
/** @setting */
const steps = changetype<Buffer>(memory.data(BUFFER));
/** @setting */
const predicates = changetype<Buffer>(memory.data(BUFFER));
export const candidates = changetype<Buffer>(memory.data(BUFFER));

/** @temporary */
let effects = 0;
/** @temporary */
let typeStep: usize = 0;
/** @temporary */
let listedAt: u64 = 0;


@inline
function stepAt(at: usize): Step {
  return changetype<Step>(at);
}


@inline
export function hasPaths(): bool {
  return steps.end != steps.start;
}

export function addPathsToKey(): bool {
  addNumberToKey(candidates.length);
  for (let at = candidates.start; at < candidates.end; at += CANDIDATE) {
    addNumberToKey(changetype<Candidate>(at).step - steps.start);
    addNumberToKey(changetype<Candidate>(at).count);
  }
  return true;
}

export function resetPaths(): void {
  for (let at = steps.start; at < steps.end; at += STEP) {
    const name = stepAt(at).name;
    if (name && name.hooks & Hook.StartsPath) {
      name.hooks &= ~(<u8>Hook.StartsPath);
      name.details.firstStep = 0;
    }
  }
  steps.truncate(0);
  predicates.truncate(0);
  candidates.truncate(0);
}

export function addStep(name: Name | null, flags: i32, effects: i32, isLast: bool): void {
  const step = stepAt(steps.push(STEP));
  step.stamp = 0;
  step.name = name;
  step.flags = flags;
  step.effects = effects;
  step.isLast = isLast;
  step.firstPredicate = step.predicatesEnd = predicates.length;
}

export function addPredicate(attribute: Name | null, value: Name | null, position: u32): void {
  const predicate = changetype<Predicate>(predicates.push(PREDICATE));
  predicate.attribute = attribute;
  predicate.value = value;
  predicate.position = position;
  const step = stepAt(steps.end - STEP);
  step.predicatesEnd = predicates.length;
  if (!attribute) step.flags |= StepFlag.Positional;
}

function list(step: usize): void {
  if (stepAt(step).stamp == listedAt) return;
  stepAt(step).stamp = listedAt;
  const candidate = changetype<Candidate>(candidates.push(CANDIDATE));
  candidate.step = step;
  candidate.count = 0;
}

/** Lists the first steps for the document. One like `//name` hangs on its name, and costs other elements nothing. */
export function startPaths(): void {
  listedAt = ++names.stamp;
  for (let at = steps.start; at < steps.end; at += STEP) {
    const step = stepAt(at);
    const name = step.name;
    if (name && step.flags == (StepFlag.First | StepFlag.AnyDepth)) {
      name.hooks |= <u8>Hook.StartsPath;
      step.sibling = name.details.firstStep;
      name.details.firstStep = at;
    } else if (step.flags & StepFlag.First) {
      list(at);
    }
  }
}

function fitsName(step: Step, name: Name): bool {
  return !step.name || step.name == (step.flags & StepFlag.ByPrefix ? partsOf(name).prefix : name);
}

function fitsPredicates(step: Step, candidate: usize): bool {
  for (let offset = step.firstPredicate; offset < step.predicatesEnd; offset += PREDICATE) {
    const predicate = changetype<Predicate>(predicates.start + offset);
    const name = predicate.attribute;
    if (name) {
      const attribute = findAttribute(name);
      const value = predicate.value;
      if (!attribute || (value && !holdsText(value, attribute.start, attribute.length))) return false;
    } else {
      const counter = changetype<Candidate>(candidates.start + candidate);
      // It stops counting past the position, so that it cannot wrap round.
      if (counter.count >= predicate.position || ++counter.count < predicate.position) return false;
    }
  }
  return true;
}

function advance(at: usize): void {
  const step = stepAt(at);
  if (!step.isLast) list(at + STEP);
  else if (step.effects & TYPES) typeStep = max(typeStep, at);
  else effects |= step.effects;
}

/** Only the outermost match is a record. */
@inline
function isSpent(step: Step): bool {
  return step.effects == Flag.Record && capture.mode != Capture.Off;
}

/** Takes the steps that start at `parentMark`, lists the new element's own, and returns the Flags that it gets. */
export function matchElement(parentMark: usize): i32 {
  const name = openEvent().name;
  const parentEnd = candidates.length;
  effects = typeStep = 0;
  listedAt = ++names.stamp;
  for (let candidate = parentMark; candidate < parentEnd; candidate += CANDIDATE) {
    const at = changetype<Candidate>(candidates.start + candidate).step;
    const step = stepAt(at);
    if (isSpent(step)) continue;
    if (step.flags & StepFlag.AnyDepth) list(at);
    if (!(step.flags & StepFlag.Attribute) && fitsName(step, name) && fitsPredicates(step, candidate))
      advance(at);
  }
  if (name.hooks & Hook.StartsPath) {
    for (let at = name.details.firstStep; at; at = stepAt(at).sibling) {
      if (!isSpent(stepAt(at)) && fitsPredicates(stepAt(at), 0)) advance(at);
    }
  }
  // Of two types for one element, the later holds.
  return typeStep ? effects | stepAt(typeStep).effects : effects;
}

/** Converts the attributes that the steps from `mark` give a type. */
export function typeAttributes(mark: usize): void {
  for (let at = firstAttribute(); at < tape.end; at += EVENT) {
    const attribute = eventAt(at);
    let latest: usize = 0;
    for (let candidate = candidates.start + mark; candidate < candidates.end; candidate += CANDIDATE) {
      const step = changetype<Candidate>(candidate).step;
      if (stepAt(step).flags & StepFlag.Attribute && fitsName(stepAt(step), attribute.name)) {
        latest = max(latest, step);
      }
    }
    const type = latest ? stepAt(latest).effects & CONVERTS : 0;
    if (type && !convert(attribute, type)) {
      fault(mismatchOf(type), placeOfAttribute(attribute.name), attribute.start, attribute.length);
    }
  }
}
