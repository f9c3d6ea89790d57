// Text that holds no markup: CDATA sections, and the content of HTML's script and style.
import { byteAt, Char, findPair, isBlank, lowerCase, trimStart } from "../base/bytes";
import { Name } from "../base/names";
import { enabled } from "../base/settings";
import { emitField } from "../base/tape";
import { cutOff, input, isComplete } from "../input/cursor";
import { Setting } from "../shared/settings";
import { topFrame } from "../state/frames";
import { matchCarefulText } from "../tables/matcher";
import { program } from "../tables/program";
import { addText, interruptText } from "../transform/whitespace";
import { extent, extentOfDelimited, findCloser } from "./extent";
import { beforeLastReturn, normalized, normalizeLineEnds } from "./line-ends";
import { emitChildNode } from "./misc";
import { beforeLastBrackets, beginTextToken, consumeText, endTextToken } from "./text";

const CDATA_OPENER: usize = 9;

export const enum Section {
  None,
  Cdata,
  RawText,
}

export namespace section {
  export let open: Section = Section.None;
}

export function resetSection(): void {
  section.open = Section.None;
}

export function addSectionToKey(): bool {
  return section.open == Section.None;
}

function scanCdataNode(end: usize): void {
  normalizeLineEnds(input.at + CDATA_OPENER, extent.closed ? end - 3 : end);
  const textEnd = normalized.start + normalized.length;
  interruptText(trimStart(normalized.start, textEnd) == textEnd);
  if (!extent.closed) cutOff("a CDATA section");
  if (program.root) matchCarefulText(normalized.start, normalized.length);
  emitChildNode("cdata");
  emitField("value", normalized.start, normalized.length);
  input.at = end;
}

/**
 * CDSect ::= '<![CDATA[' (Char* - (Char* ']]>' Char*)) ']]>'
 *
 * As a node it must be whole; as text it passes through in pieces. False when more input is needed.
 */
export function startCdata(): bool {
  if (enabled(Setting.CdataNodes)) {
    const end = extentOfDelimited(CDATA_OPENER, Char.CloseBracket);
    if (end) scanCdataNode(end);
    return end != 0;
  }
  beginTextToken();
  consumeText(input.at + CDATA_OPENER);
  section.open = Section.Cdata;
  return true;
}

/** True for the element's end tag, and for what may become it when more input arrives. */
function mayBeEndTag(at: usize, name: Name): bool {
  const after = at + 2 + name.length;
  if (after >= input.end) return !isComplete();
  for (let index: usize = 0; index < name.length; index++) {
    if (lowerCase(byteAt(at + 2 + index)) != byteAt(name.bytes + index)) return false;
  }
  return isBlank(byteAt(after)) || byteAt(after) == Char.GreaterThan || byteAt(after) == Char.Slash;
}

function addPiece(end: usize): void {
  normalizeLineEnds(input.at, end);
  addText(normalized.start, normalized.length, true);
  consumeText(end);
}

function endSection(): bool {
  section.open = Section.None;
  endTextToken();
  return true;
}

function continueCdata(): bool {
  const end = findCloser(input.at, Char.CloseBracket);
  if (end) {
    addPiece(end - 3);
    consumeText(end);
    return endSection();
  }
  addPiece(beforeLastReturn(input.at, beforeLastBrackets(input.at, input.end)));
  if (!isComplete()) return false;
  cutOff("a CDATA section");
  return endSection();
}

function continueRawText(): bool {
  const name = topFrame().name;
  let end = input.at - 1;
  do end = findPair(end + 1, input.end, Char.LessThan, Char.Slash);
  while (end < input.end && !mayBeEndTag(end, name));
  const waits = end + 2 + name.length >= input.end && !isComplete();
  if (waits && end > input.at && byteAt(end - 1) == Char.LessThan && end == input.end) end--;
  beginTextToken();
  addPiece(beforeLastReturn(input.at, end));
  return !waits && endSection();
}

/** Reads on in the open section; false when more input is needed. */
export function continueSection(): bool {
  return section.open == Section.Cdata ? continueCdata() : continueRawText();
}
