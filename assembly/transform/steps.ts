// The steps of the user's paths, and whether the start tag on the tape fits one.
import { Buffer, BUFFER } from "../base/buffer";
import { holdsText, Hook, Name } from "../base/names";
import { StepFlag } from "../shared/settings";
import { findAttribute } from "../state/tag";
import { keyOfName } from "./name-tests";

/** The steps of a path lie one after another. */
@unmanaged
export class Step {
  /** When it was last listed, to list it once. */
  stamp: u64;
  /** What `nameTest` looks for; none for `*`. */
  name: Name | null;
  nameTest: i32;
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

export const STEP: usize = offsetof<Step>();
const PREDICATE: usize = offsetof<Predicate>();
/** @setting */
export const steps = changetype<Buffer>(memory.data(BUFFER));
/** @setting */
const predicates = changetype<Buffer>(memory.data(BUFFER));


@inline
export function stepAt(at: usize): Step {
  return changetype<Step>(at);
}

export function resetPathSteps(): void {
  for (let at = steps.start; at < steps.end; at += STEP) {
    const name = stepAt(at).name;
    if (!name) continue;
    name.hooks &= ~(<u8>Hook.StartsPath);
    name.details.firstStep = 0;
  }
  steps.truncate(0);
  predicates.truncate(0);
}

export function addStep(nameTest: i32, name: Name | null, flags: i32, effects: i32, isLast: bool): void {
  const step = stepAt(steps.push(STEP));
  step.stamp = 0;
  step.name = name;
  step.nameTest = nameTest;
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

export function fitsName(step: Step, name: Name): bool {
  return keyOfName(name, step.nameTest) == changetype<usize>(step.name);
}

/** `counter` is the address of the number of siblings that have reached the step's position predicate. */
export function fitsPredicates(step: Step, counter: usize): bool {
  for (let offset = step.firstPredicate; offset < step.predicatesEnd; offset += PREDICATE) {
    const predicate = changetype<Predicate>(predicates.start + offset);
    const name = predicate.attribute;
    if (name) {
      const attribute = findAttribute(name);
      const value = predicate.value;
      if (!attribute || (value && !holdsText(value, attribute.start, attribute.length))) return false;
    } else {
      // It stops at the position, so that it cannot wrap round and later siblings leave the key as it is.
      const count = load<u32>(counter) + 1;
      if (count > predicate.position) return false;
      store<u32>(counter, count);
      if (count < predicate.position) return false;
    }
  }
  return true;
}
