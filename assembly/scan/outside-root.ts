// What may stand before and after the root element.
import { trimStart } from "../base/bytes";
import { departs } from "../base/dialect";
import { enabled } from "../base/settings";
import { input } from "../input/cursor";
import { Departure } from "../shared/departures";
import { Setting } from "../shared/settings";
import { depth } from "../state/frames";
import { prolog, Seen } from "../state/prolog";
import { holdBlanks } from "../transform/whitespace";
import { beforeLastReturn, normalized, normalizeLineEnds } from "./line-ends";
import { atByteOrderMark, skipJunk } from "./recovery/skipping";
import { beginLaterDocument } from "./roots";


@inline
export function isOutsideRoot(): bool {
  return depth() == 0 && !departs(Departure.Fragment);
}

/**
 * The S of Misc ::= Comment | PI | S
 *
 * False when more input is needed.
 */
export function scanTextOutsideRoot(): bool {
  if (
    enabled(Setting.MultipleRoots) &&
    atByteOrderMark() &&
    (prolog.hasRoot ? prolog.seen == Seen.Markup : prolog.seen <= Seen.Blanks)
  ) {
    beginLaterDocument();
    input.at += 3;
    return true;
  }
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
