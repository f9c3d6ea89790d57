// What may stand before and after the root element.
import { Char, findByte, trimStart } from "../base/bytes";
import { fault, input } from "../input/cursor";
import { departs } from "../dialect";
import { Departure } from "../shared/departures";
import { enabled } from "../settings";
import { Fault } from "../shared/faults";
import { Setting } from "../shared/settings";
import { root } from "../tree/elements";
import { depth } from "../tree/frames";
import { holdBlanks } from "../tree/text-run";
import { beforeLastReturn, normalized, normalizeLineEnds } from "./line-ends";

/** What the document has held so far. */
export const enum Seen {
  Nothing,
  Blanks,
  Markup,
  JunkBeforeRoot,
  /** The rest is skipped: nothing in it could belong to the result. */
  JunkAfterRoot,
}

export namespace prolog {
  export let seen: Seen = Seen.Nothing;
  export let hasDoctype: bool = false;
}


@inline
export function isOutsideRoot(): bool {
  return depth() == 0 && !departs(Departure.Fragment);
}

/** Reports what stands at the cursor, once for a run of it, and skips to the next `<`. */
export function skipJunk(): bool {
  const junk = root.seen ? Seen.JunkAfterRoot : Seen.JunkBeforeRoot;
  if (prolog.seen != junk) fault(root.seen ? Fault.ContentAfterRoot : Fault.TextBeforeRoot, input.at);
  prolog.seen = junk;
  input.at = findByte(input.at + 1, input.end, Char.LessThan);
  return true;
}

/** False when more input is needed. */
export function scanTextOutsideRoot(): bool {
  const start = input.at;
  const blanksEnd = trimStart(start, input.end);
  if (blanksEnd == start || prolog.seen == Seen.JunkBeforeRoot) return skipJunk();
  input.at = beforeLastReturn(start, blanksEnd);
  if (enabled(Setting.OuterBlanks) && enabled(Setting.KeepBlanks)) {
    normalizeLineEnds(start, input.at);
    holdBlanks(normalized.start, normalized.length);
  }
  if (prolog.seen == Seen.Nothing) prolog.seen = Seen.Blanks;
  return input.at > start;
}
