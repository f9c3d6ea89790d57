// The scanner's main loop.
import { Char } from "../base/bytes";
import { enabled, limits } from "../base/settings";
import { tape, tapeIsFull } from "../base/tape";
import { atEnd, input, peek } from "../input/cursor";
import { Setting } from "../shared/settings";
import { leaveEntity } from "../state/entities";
import { depth, textStart } from "../state/frames";
import { prolog, Seen } from "../state/prolog";
import { tag } from "../state/tag";
import { matchPlainRun } from "../tables/matcher";
import { program } from "../tables/program";
import { closeElement, openElement } from "../transform/elements";
import { showNames } from "../transform/renaming";
import { pendingText } from "../transform/whitespace";
import { finishAttributeValues } from "./attribute-value";
import { closeUnclosed } from "./end-tag";
import { extent } from "./extent";
import { scanMarkup } from "./markup";
import { isOutsideRoot, scanTextOutsideRoot } from "./outside-root";
import { scanPlain, Stop } from "./plain";
import { resetFalseMarkup } from "./recovery/false-markup";
import { endLastDocument } from "./roots";
import { continueSection, section } from "./sections";
import { endTextToken, scanText } from "./text";

/** The plain scanner starts between two tokens. It measures none, so the rest of the window must be within their limit. */
@inline
function suitsPlainScanner(): bool {
  const isBusy =
    (<usize>pendingText.isOpen) | input.entityDepth | extent.searched | section.open | textStart.state;
  return (
    !isBusy &&
    depth() > 0 &&
    input.end - input.at <= limits.tokenBytes &&
    !enabled(Setting.LowerCase | Setting.ElementTraits)
  );
}

/** Reads one token, or a piece of text; false when more input is needed. */
function scanCarefully(): bool {
  if (!input.entityDepth) input.tokenStart = input.at;
  if (section.open) return continueSection();
  if (prolog.seen == Seen.JunkAfterRoot) input.at = input.end;
  if (atEnd()) {
    if (!input.entityDepth) return false;
    closeUnclosed();
    leaveEntity();
    return true;
  }
  if (peek() == Char.LessThan) {
    endTextToken();
    return scanMarkup();
  }
  if (isOutsideRoot()) return scanTextOutsideRoot();
  return scanText();
}

/**
 * document ::= prolog element Misc*
 * content  ::= CharData? ((element | Reference | CDSect | PI | Comment) CharData?)*
 *
 * Fills the tape. True when it stopped for want of room there, false when for want of input.
 */
export function scanTokens(): bool {
  while (!tapeIsFull()) {
    if (suitsPlainScanner()) {
      const from = tape.length;
      const source = input.at;
      const stop = scanPlain();
      const end = stop == Stop.AfterStartTag ? tape.start + tag.offset : tape.end;
      if (enabled(Setting.StripNamespaces | Setting.RenameNamespaces)) showNames(tape.start + from, end);
      if (program.root) matchPlainRun(tape.start + from, end, source, stop == Stop.Unusual ? 0 : tag.at);
      if (stop != Stop.Unusual) {
        const tagStart = (input.tokenStart = tag.at);
        if (stop == Stop.AfterStartTag) {
          finishAttributeValues();
          openElement();
        } else {
          tag.at = 0;
          closeElement(tagStart);
        }
        continue;
      }
      if (tapeIsFull()) break;
    }
    if (!scanCarefully()) {
      resetFalseMarkup();
      return false;
    }
  }
  return true;
}

export function finishDocument(): void {
  endTextToken();
  closeUnclosed();
  endLastDocument();
}
