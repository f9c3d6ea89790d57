// PHP prints its warnings ahead of a feed as `<br />\n<b>Warning</b>: … on line <b>5</b><br />`. To take that
// first `<br />` for the root would lose the whole document.
import { byteAt, Char, startsWith } from "../base/bytes";
import { input, isComplete } from "../input/cursor";

const BREAK = "<br />";
/** The break, a CRLF and `<b>`. */
const LONGEST_OPENING: usize = 11;

export const enum Notice {
  No,
  Yes,
  NeedsInput,
}

let isInNotice = false;

export function forgetNotice(): void {
  isInNotice = false;
}

/** Whether the tag at the cursor, which is whole and comes before the root, is part of such a notice. */
export function tagInNotice(): Notice {
  const isBreak = startsWith(input.at, BREAK);
  if (isInNotice) {
    isInNotice = startsWith(input.at, "<b>") || startsWith(input.at, "</b>");
    return isInNotice || isBreak ? Notice.Yes : Notice.No;
  }
  if (!isBreak) return Notice.No;
  if (input.end - input.at < LONGEST_OPENING && !isComplete()) return Notice.NeedsInput;
  const after = input.at + BREAK.length;
  isInNotice = startsWith(after + <usize>(byteAt(after) == Char.Return), "\n<b>");
  return isInNotice ? Notice.Yes : Notice.No;
}
