// Matches paths as elements open. Each open element lists the steps that its children may take.
import { Buffer, BUFFER } from "../base/buffer";
import { addNumberToKey } from "../base/key";
import { Hook, names } from "../base/names";
import { enabled } from "../base/settings";
import { EVENT, eventAt, tape } from "../base/tape";
import { Notice, Setting, StepFlag } from "../shared/settings";
import { NameTest } from "../shared/tables";
import { Flag } from "../shared/tape";
import { capture, Capture } from "../state/capture";
import { giveNotice } from "../state/notices";
import { firstAttribute, openEvent } from "../state/tag";
import { program } from "../tables/program";
import { fitsName, fitsPredicates, STEP, Step, stepAt, steps } from "./steps";
import { convert, CONVERTS } from "./types";

const TYPES = CONVERTS | Flag.AsString | Flag.AsAuto;


@unmanaged
class Candidate {
  step: usize;
  /** Children that have reached the step's position predicate. */
  count: u32;
}

const CANDIDATE: usize = offsetof<Candidate>();
export const candidates = changetype<Buffer>(memory.data(BUFFER));

/** @temporary */
let effects = 0;
/** @temporary */
let typeStep: usize = 0;
/** @temporary */
let autoCoversAttributes = false;
/** @temporary */
let listedAt: u64 = 0;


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
  candidates.truncate(0);
}

/** Paths start afresh at each root. */
export function forgetPositions(): void {
  for (let at = candidates.start; at < candidates.end; at += CANDIDATE) changetype<Candidate>(at).count = 0;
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
    if (name && step.nameTest == NameTest.Exact && step.flags == (StepFlag.First | StepFlag.AnyDepth)) {
      name.hooks |= <u8>Hook.StartsPath;
      step.sibling = name.details.firstStep;
      name.details.firstStep = at;
    } else if (step.flags & StepFlag.First) {
      list(at);
    }
  }
}

function advance(at: usize): void {
  const step = stepAt(at);
  if (!step.isLast) list(at + STEP);
  else if (step.effects & TYPES) typeStep = max(typeStep, at);
  else if (!isSpent(step)) effects |= step.effects;
  else if (!program.root) giveNotice(Notice.NestedMatch, openEvent().name);
  if (step.isLast && step.effects & Flag.AsAuto) autoCoversAttributes = true;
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
  autoCoversAttributes = false;
  listedAt = ++names.stamp;
  for (let candidate = parentMark; candidate < parentEnd; candidate += CANDIDATE) {
    const at = changetype<Candidate>(candidates.start + candidate).step;
    const step = stepAt(at);
    // Following a `//` through a record would bring every element here, only for a notice.
    if (isSpent(step) && (step.flags & StepFlag.AnyDepth || !enabled(Setting.Notices))) continue;
    if (step.flags & StepFlag.AnyDepth) list(at);
    if (
      !(step.flags & StepFlag.Attribute) &&
      fitsName(step, name) &&
      fitsPredicates(step, candidates.start + candidate + offsetof<Candidate>("count"))
    )
      advance(at);
  }
  if (name.hooks & Hook.StartsPath) {
    for (let at = name.details.firstStep; at; at = stepAt(at).sibling) {
      if (fitsPredicates(stepAt(at), 0)) advance(at);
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
    const type = latest ? stepAt(latest).effects : autoCoversAttributes ? Flag.AsAuto : 0;
    attribute.head |= type & (Flag.AsString | Flag.AsAuto);
    if (type & CONVERTS) convert(attribute, type);
  }
}
