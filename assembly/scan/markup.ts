// Tells apart what starts with `<`, waits until it is whole, and has it read. False means more input is needed.
import { byteAt, Char, isBlank, matchLength, startsWith, trimStart } from "../base/bytes";
import { departs } from "../base/dialect";
import { enabled } from "../base/settings";
import { startsName } from "../base/unicode";
import { cutOff, fault, faultWithWords, input, isComplete } from "../input/cursor";
import { Departure } from "../shared/departures";
import { Fault } from "../shared/faults";
import { Setting } from "../shared/settings";
import { isAfterRoot, prolog, Seen } from "../state/prolog";
import { addText, resetText } from "../transform/whitespace";
import { readDeclaration } from "./declaration";
import { readDoctype } from "./dtd/doctype";
import { readEndTag } from "./end-tag";
import { extent, extentOfDelimited, extentOfDoctype, extentOfTag } from "./extent";
import { emitMarkup, readComment, readInstruction } from "./misc";
import { isOutsideRoot } from "./outside-root";
import {
  isFalseDoctype,
  isFalseInstruction,
  isInFalseTag,
  noteFalseTag,
  skipToKnownCloser,
} from "./recovery/false-markup";
import { Answer, isInServerMessage } from "./recovery/server-messages";
import { endSkipping, skipJunk } from "./recovery/skipping";
import { isStrayOpener, lacksCloser } from "./recovery/stray-openers";
import { beginLaterDocument } from "./roots";
import { startCdata } from "./sections";
import { readStartTag } from "./start-tag";

function beginMarkup(): void {
  endSkipping();
  prolog.seen = Seen.Markup;
}

function scanBareLessThan(): bool {
  if (isOutsideRoot()) return skipJunk();
  fault(Fault.BareLessThan, input.at);
  addText(input.at++, 1, false);
  return true;
}

function skipLooseBlanks(at: usize): usize {
  return departs(Departure.BlanksInTags) ? trimStart(at, input.end) : at;
}

/** STag | EmptyElemTag | ETag */
function scanTag(): bool {
  const beginsDocument = enabled(Setting.MultipleRoots) && startsName(input.at + 1);
  if (isOutsideRoot() && prolog.hasRoot && !beginsDocument) return skipJunk();
  const end = extentOfTag();
  if (!end) return false;
  if (isOutsideRoot()) {
    const answer = isInServerMessage();
    if (answer != Answer.No) return answer == Answer.Yes && skipJunk();
  }
  const afterOpener = skipLooseBlanks(input.at + 1);
  const isEndTag = byteAt(afterOpener) == Char.Slash;
  const nameStart = skipLooseBlanks(afterOpener + <usize>isEndTag);
  const hasName = startsName(nameStart);
  const isCutOff = !extent.closed && end == input.end && input.final && !input.entityDepth;
  if (enabled(Setting.Lenient) && !(hasName ? extent.closed || isCutOff : isCutOff && end == nameStart)) {
    noteFalseTag(end);
    return scanBareLessThan();
  }
  if (!hasName && !isEndTag) return scanBareLessThan();
  if (!isEndTag) beginLaterDocument();
  beginMarkup();
  if (isEndTag) readEndTag(nameStart, end);
  else readStartTag();
  return true;
}

function scanAsWritten(end: usize): bool {
  if (!end) return false;
  if (!extent.closed) cutOff("a tag");
  emitMarkup(end);
  prolog.seen = Seen.Markup;
  input.at = end;
  return true;
}

/** XMLDecl | PI */
function scanInstruction(): bool {
  if (departs(Departure.MarkupNodes)) {
    return scanAsWritten(enabled(Setting.Html) ? extentOfTag() : extentOfDelimited(2, Char.Question));
  }
  if (lacksCloser(Char.Question)) return scanBareLessThan();
  skipToKnownCloser();
  const end = extentOfDelimited(2, Char.Question);
  if (!end) return false;
  if (isStrayOpener(Char.Question)) return scanBareLessThan();
  if (isFalseInstruction(end)) {
    faultWithWords(Fault.BadInstruction, input.at, "text");
    addText(input.at++, 1, false);
    return true;
  }
  const afterTarget = byteAt(input.at + 5);
  const isDeclaration =
    startsWith(input.at, "<?xml") && (isBlank(afterTarget) || afterTarget == Char.Question);
  if (isDeclaration) beginLaterDocument();
  const seen = prolog.seen;
  beginMarkup();
  if (isDeclaration && seen <= Seen.Blanks && !input.entityDepth) {
    if (seen == Seen.Blanks && !prolog.isLater) fault(Fault.BlanksBeforeDeclaration, input.at);
    if (!departs(Departure.Fragment)) resetText();
    if (extent.closed) readDeclaration(end);
    else cutOff("the XML declaration");
    input.at = end;
  } else {
    readInstruction(extent.closed ? end : 0, enabled(Setting.Nodes));
  }
  return true;
}

function scanComment(): bool {
  if (lacksCloser(Char.Dash)) return scanBareLessThan();
  const end = extentOfDelimited(4, Char.Dash);
  if (!end) return false;
  if (isStrayOpener(Char.Dash)) return scanBareLessThan();
  beginMarkup();
  readComment(extent.closed ? end : 0, enabled(Setting.Nodes));
  return true;
}

function scanDoctype(): bool {
  const end = extentOfDoctype();
  if (!end) return false;
  if (isFalseDoctype(end)) return scanBareLessThan();
  beginLaterDocument();
  beginMarkup();
  if (departs(Departure.MarkupNodes)) emitMarkup(end);
  if (prolog.hasRoot || prolog.hasDoctype) {
    faultWithWords(Fault.MisplacedDoctype, input.at, isAfterRoot() ? "root" : "");
  } else {
    checkKeywordCase("<!DOCTYPE");
    readDoctype(end);
  }
  prolog.hasDoctype = true;
  input.at = end;
  return true;
}

function checkKeywordCase(opener: string): void {
  if (!startsWith(input.at, opener) && !enabled(Setting.Html))
    faultWithWords(Fault.KeywordCase, input.at, opener);
}

function isPrefixOf(opener: string): bool {
  return input.at + matchLength(input.at, opener, true) >= input.end;
}

/** Comment | doctypedecl | CDSect */
function scanDeclarationOrSection(): bool {
  if (startsWith(input.at, "<!--")) return scanComment();
  if (startsWith(input.at, "<!DOCTYPE", true)) return scanDoctype();
  if (startsWith(input.at, "<![CDATA[", true)) {
    if (isOutsideRoot()) return skipJunk();
    // Only at the first attempt, since it may have to wait for its end.
    if (!extent.searched) checkKeywordCase("<![CDATA[");
    return startCdata();
  }
  if (isPrefixOf("<!--") || isPrefixOf("<!DOCTYPE") || isPrefixOf("<![CDATA[")) return scanCutMarkup();
  if (!departs(Departure.AnyDeclaration)) return scanBareLessThan();
  const end = extentOfTag();
  if (departs(Departure.MarkupNodes)) return scanAsWritten(end);
  if (end) input.at = end;
  return end != 0;
}

function scanCutMarkup(): bool {
  if (!isComplete()) return false;
  if (input.entityDepth && enabled(Setting.Lenient)) return scanBareLessThan();
  endSkipping();
  cutOff("a tag");
  input.at = input.end;
  return true;
}

export function scanMarkup(): bool {
  const second = input.at + 1;
  if (second >= input.end) return scanCutMarkup();
  if (isInFalseTag()) return scanBareLessThan();
  const byte = byteAt(second);
  if (byte == Char.Question) return scanInstruction();
  if (byte == Char.Bang) return scanDeclarationOrSection();
  if (byte == Char.Slash || startsName(second) || (isBlank(byte) && departs(Departure.BlanksInTags))) {
    return scanTag();
  }
  return scanBareLessThan();
}
