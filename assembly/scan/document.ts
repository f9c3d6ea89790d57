// The scanner's main loop.
import { Char } from "../base/bytes";
import { leaveEntity } from "../dtd/entities";
import { atEnd, fault, input, peek } from "../input/cursor";
import { departs } from "../dialect";
import { Departure } from "../shared/departures";
import { enabled, limits } from "../settings";
import { Fault } from "../shared/faults";
import { Setting } from "../shared/settings";
import { tapeIsFull } from "../tape";
import { closeElement, openElement, root } from "../tree/elements";
import { depth, textStart } from "../tree/frames";
import { tag } from "../tree/tag";
import { discardRun, endText, run } from "../tree/text-run";
import { finishAttributeValues } from "./attribute-value";
import { closeUnclosed } from "./end-tag";
import { extent, resetExtent } from "./extent";
import { forgetFalseTag, scanMarkup } from "./markup";
import { isOutsideRoot, prolog, scanTextOutsideRoot, Seen } from "./outside-root";
import { forgetNotice } from "./php-notices";
import { scanPlain, Stop } from "./plain";
import { continueSection, Section, section } from "./sections";
import { forgetMissingClosers } from "./stray-openers";
import { endTextToken, scanText } from "./text";

export function resetDocument(): void {
  prolog.seen = Seen.Nothing;
  prolog.hasDoctype = root.seen = false;
  section.open = Section.None;
  tag.at = 0;
  discardRun();
  resetExtent();
  forgetMissingClosers();
  forgetFalseTag();
  forgetNotice();
}

/** The plain scanner starts between two tokens, and leaves the length of tokens to the window's. */
@inline
function suitsPlainScanner(): bool {
  const isBusy = (<usize>run.isOpen) | input.entityDepth | extent.searched | section.open | textStart.state;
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

/** Fills the tape. True when it stopped for want of room there, false when for want of input. */
export function scanTokens(): bool {
  while (!tapeIsFull()) {
    if (suitsPlainScanner()) {
      const stop = scanPlain();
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
      forgetFalseTag();
      return false;
    }
  }
  return true;
}

export function finishDocument(): void {
  endTextToken();
  closeUnclosed();
  endText(false);
  if (!root.seen && !departs(Departure.Fragment)) fault(Fault.NoRoot, input.end);
}
