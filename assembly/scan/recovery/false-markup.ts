// Text that only looks like markup. To skip it as broken markup would lose it. Each search for an end is
// remembered, since searching again from every `<` before that end would be quadratic.
import { Char, findByte } from "../../base/bytes";
import { departs } from "../../base/dialect";
import { enabled } from "../../base/settings";
import { input } from "../../input/cursor";
import { Departure } from "../../shared/departures";
import { Setting } from "../../shared/settings";
import { depth } from "../../state/frames";
import { extent } from "../extent";
import { hasTarget } from "../misc";

/** @notInKey It is forgotten whenever more input is needed. */
namespace falseMarkup {
  /** Each `<` in a false tag is text. */
  export let tagStart: usize = 0;
  export let tagEnd: usize = 0;
  /** What a false instruction holds is read as any other content. */
  export let instructionStart: usize = 0;
  export let instructionEnd: usize = 0;
}

export function resetFalseMarkup(): void {
  falseMarkup.tagStart = falseMarkup.tagEnd = falseMarkup.instructionStart = falseMarkup.instructionEnd = 0;
}

export function noteFalseTag(end: usize): void {
  falseMarkup.tagStart = input.at;
  falseMarkup.tagEnd = end;
}

export function isInFalseTag(): bool {
  return input.at > falseMarkup.tagStart && input.at < falseMarkup.tagEnd;
}

function keepsText(): bool {
  return (
    enabled(Setting.Lenient) && depth() > 0 && !departs(Departure.AnyDeclaration | Departure.MarkupNodes)
  );
}

/** For `what <? is <i>this</i> ?>`, where the `<?` at the cursor has been measured. */
export function isFalseInstruction(end: usize): bool {
  if (!keepsText() || !extent.closed || hasTarget(input.at, end)) return false;
  falseMarkup.instructionStart = input.at;
  falseMarkup.instructionEnd = end;
  return true;
}

/** For a `<?` inside a false instruction, which has the same end. */
export function skipToKnownCloser(): void {
  if (input.at > falseMarkup.instructionStart && input.at + 4 <= falseMarkup.instructionEnd) {
    extent.searched = falseMarkup.instructionEnd - 2 - input.at;
  }
}

/** For `the <!DOCTYPE isn't <i>here</i>`, where the `<!DOCTYPE` at the cursor has been measured. */
export function isFalseDoctype(end: usize): bool {
  if (!keepsText()) return false;
  const subset = findByte(input.at, end, Char.OpenBracket);
  if (extent.closed && findByte(input.at + 1, subset, Char.LessThan) == subset) return false;
  noteFalseTag(end);
  return true;
}
