// PHP prints its warnings ahead of a feed as `<br />\n<b>Warning</b>: … on line <b>5</b><br />`. To take that
// first `<br />` for the root would lose the whole document.
import { byteAt, Char, startsWith } from "../../base/bytes";
import { input, isComplete } from "../../input/cursor";

const BREAK = "<br />";
/** The break, a CRLF and `<b>`. */
const LONGEST_OPENING: usize = 11;

export const enum Answer {
  No,
  Yes,
  NeedsInput,
}

/** @notInKey It is over once the root has begun. */
let isInMessage = false;

export function resetServerMessage(): void {
  isInMessage = false;
}

/** Whether the tag at the cursor, which is whole and comes before the root, is part of such a notice. */
export function isInServerMessage(): Answer {
  const isBreak = startsWith(input.at, BREAK);
  if (isInMessage) {
    isInMessage = startsWith(input.at, "<b>") || startsWith(input.at, "</b>");
    return isInMessage || isBreak ? Answer.Yes : Answer.No;
  }
  if (!isBreak) return Answer.No;
  if (input.end - input.at < LONGEST_OPENING && !isComplete()) return Answer.NeedsInput;
  const after = input.at + BREAK.length;
  isInMessage = startsWith(after + <usize>(byteAt(after) == Char.Return), "\n<b>");
  return isInMessage ? Answer.Yes : Answer.No;
}
