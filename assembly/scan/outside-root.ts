// What may stand before and after the root element.
import { Char, findByte, trimStart } from "../base/bytes";
import { departs } from "../base/dialect";
import { enabled } from "../base/settings";
import { fault, input } from "../input/cursor";
import { Departure } from "../shared/departures";
import { Fault } from "../shared/faults";
import { Setting } from "../shared/settings";
import { depth } from "../state/frames";
import { prolog, Seen } from "../state/prolog";
import { holdBlanks } from "../transform/whitespace";
import { beforeLastReturn, normalized, normalizeLineEnds } from "./line-ends";


@inline
export function isOutsideRoot(): bool {
  return depth() == 0 && !departs(Departure.Fragment);
}

/** Reports what stands at the cursor, once for a run of it, and skips to the next `<`. */
export function skipJunk(): bool {
  const junk = prolog.hasRoot ? Seen.JunkAfterRoot : Seen.JunkBeforeRoot;
  if (prolog.seen != junk) fault(prolog.hasRoot ? Fault.ContentAfterRoot : Fault.TextBeforeRoot, input.at);
  prolog.seen = junk;
  input.at = findByte(input.at + 1, input.end, Char.LessThan);
  return true;
}

/**
 * The S of Misc ::= Comment | PI | S
 *
 * False when more input is needed.
 */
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
