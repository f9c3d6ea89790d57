// Which elements the plain scanner must hand over for the fields. The fewer, the nearer fields come to the speed of
// checking alone. In `a/b/c` that is only `c`, whose open ancestors then show whether it is the one that was meant.
import { Hook, Name } from "../../base/names";
import { enabled } from "../../base/settings";
import { Setting, StepFlag } from "../../shared/settings";
import { Frame } from "../../state/frames";
import { Step, STEP, stepAt, steps } from "../steps";
import { fieldNumbered, fields } from "./definitions";

const MOST_IMPLIED: u16 = 100;

/** True when no hook on a name can bring the elements that the step must see. */
export function needsEveryElement(step: Step): bool {
  // The position in `.//a[2]` counts anew in each parent.
  const countsAtEveryLevel = step.flags & StepFlag.AnyDepth && step.flags & StepFlag.Positional;
  return (
    !step.name || (step.flags & (StepFlag.ByPrefix | StepFlag.ByLocalName)) != 0 || countsAtEveryLevel != 0
  );
}

/** False for `@k`, which is matched on the element that starts it. */
export function looksBelow(step: Step): bool {
  return (step.flags & (StepFlag.Attribute | StepFlag.AnyDepth)) != StepFlag.Attribute;
}

/** A child with one name, wherever it stands among its siblings. */
function isNamedChild(step: Step): bool {
  return step.name != null && !step.flags;
}

/** Once the fields have been added. */
export function hookFieldNames(): void {
  // Open elements have their written names, and paths the shown ones.
  const mayLookBack = !enabled(Setting.StripNamespaces | Setting.RenameNamespaces);
  for (
    let at = fields.length ? steps.start + fieldNumbered(0).stepMark : steps.end;
    at < steps.end;
    at += STEP
  ) {
    const step = stepAt(at);
    const next = stepAt(at + STEP);
    const isPassed = !step.isLast && isNamedChild(step) && step.firstPredicate == step.predicatesEnd;
    if (mayLookBack && isPassed && isNamedChild(next) && step.implied < MOST_IMPLIED) {
      step.flags = StepFlag.Implied;
      next.implied = step.implied + 1;
    } else if (looksBelow(step) && !needsEveryElement(step)) {
      changetype<Name>(step.name).hooks |= <u8>Hook.InField;
    }
  }
}

/** Whether the elements around this one are those that the step implies. */
@inline
export function fitsImpliedSteps(at: usize, frame: Frame): bool {
  for (let count = stepAt(at).implied; count; count--) {
    frame = frame.parent;
    if (frame.name != stepAt((at -= STEP)).name) return false;
  }
  return true;
}
