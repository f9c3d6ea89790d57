// Where one document ends and the next begins. What follows a root belongs to its document, up to a byte-order
// mark, a declaration, a DOCTYPE or a start tag.
import { departs } from "../base/dialect";
import { internWord } from "../base/names";
import { enabled } from "../base/settings";
import { emit } from "../base/tape";
import { cutOff, fault, input } from "../input/cursor";
import { Departure } from "../shared/departures";
import { Fault } from "../shared/faults";
import { Setting } from "../shared/settings";
import { Flag, Kind } from "../shared/tape";
import { resetDeclarations } from "../state/declarations";
import { isAfterRoot, prolog, resetProlog, Seen } from "../state/prolog";
import { forgetPositions } from "../transform/paths";
import { endText } from "../transform/whitespace";
import { recoverSkippedRoot } from "./recovery/server-messages";
import { endSkipping } from "./recovery/skipping";

function endDocument(): void {
  endText(false);
  if (enabled(Setting.Documents)) emit(Kind.Node | Flag.EndsRecord, internWord("document"), 0, 0);
}

/** For the cursor at something that may begin a document: it does so after a root, if several are read. */
export function beginLaterDocument(): void {
  if (!enabled(Setting.MultipleRoots) || !isAfterRoot()) return;
  endSkipping();
  if (enabled(Setting.WarnOfLaterRoots)) fault(Fault.LaterRoot, input.at);
  endDocument();
  if (prolog.hasDeclarations) resetDeclarations();
  resetProlog(true);
  forgetPositions();
}

/** At the end of the input. */
export function endLastDocument(): void {
  recoverSkippedRoot();
  endSkipping();
  if (prolog.hasRoot || departs(Departure.Fragment)) return endDocument();
  const isEmpty = prolog.seen <= Seen.Blanks;
  if (prolog.isLater) {
    if (!isEmpty) cutOff("a document, before its root element");
  } else if (!isEmpty || !enabled(Setting.MultipleRoots) || enabled(Setting.WarnOfLaterRoots)) {
    fault(Fault.NoRoot, input.end);
  }
}
