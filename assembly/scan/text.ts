// Character data, in as many pieces as the window cuts it into.
import { byteAt, Char, splat, startsWith } from "../base/bytes";
import { departs } from "../base/dialect";
import { scratch } from "../base/scratch";
import { enabled, limits } from "../base/settings";
import { emitField } from "../base/tape";
import { putCodePoint, startsName } from "../base/unicode";
import { fault, input, isComplete, peek } from "../input/cursor";
import { Departure } from "../shared/departures";
import { Fault } from "../shared/faults";
import { Setting } from "../shared/settings";
import { faultAtFrame, textStart } from "../state/frames";
import { addText, endText, interruptText } from "../transform/whitespace";
import { extentOfReference } from "./extent";
import { normalizesLineEnds } from "./line-ends";
import { emitChildNode } from "./misc";
import { returnsToFind, textStops } from "./plain";
import { awaitsLowSurrogate, Outcome, readReference, reference, simpleReferenceAt } from "./references";

/** Of the text or section in the document that is being read. @temporary */
let lengthSoFar: usize = 0;

export function beginTextToken(): void {
  if (textStart.state || input.entityDepth) return;
  textStart.state = 1;
  textStart.at = input.at;
  lengthSoFar = 0;
}

export function endTextToken(): void {
  if (!input.entityDepth) textStart.state = 0;
}

/** Stops one text of gigabytes, which streams in pieces but would be joined into one string. */
function checkLength(more: usize): void {
  if (!input.entityDepth && lengthSoFar + more > limits.tokenBytes) faultAtFrame(Fault.TokenLimit, textStart);
}

/** Moves the cursor over text that has been read. */
export function consumeText(end: usize): void {
  checkLength(end - input.at);
  if (!input.entityDepth) lengthSoFar += end - input.at;
  input.at = end;
}

/** Keeps up to two last brackets for the next step, when `>` may follow. */
export function beforeLastBrackets(start: usize, end: usize): usize {
  if (end < input.end || isComplete()) return end;
  while (end > start && end + 2 > input.end && byteAt(end - 1) == Char.CloseBracket) end--;
  return end;
}


@inline
function followsBrackets(at: usize): bool {
  return load<u16>(at - 2) == Char.CloseBracket * 0x101;
}

/** Reads up to markup or anything out of the ordinary; false when that is at the cursor. */
function scanPiece(): bool {
  const twos = splat(2);
  const closers = splat(Char.GreaterThan);
  const ampersands = splat(Char.Ampersand);
  const returns = normalizesLineEnds() ? returnsToFind() : ampersands;
  // No reference is shorter than its character, so the text can only shrink.
  const start = scratch.reserve(input.end - input.at);
  let to = start;
  let at = input.at;
  let hasReference = false;
  while (true) {
    const bytes = load<v128>(at);
    store<v128>(to, bytes);
    const stops = textStops(bytes, twos, closers, ampersands, returns);
    if (!stops) {
      at += 16;
      to += 16;
      continue;
    }
    at += ctz(stops);
    to += ctz(stops);
    const byte = byteAt(at);
    if (byte == Char.Ampersand) {
      const code = simpleReferenceAt(at);
      if (code < 0 || departs(Departure.KeepReferences)) break;
      if (code < 0x80) store<u8>(to++, code);
      else to = putCodePoint(to, code);
      at = reference.end;
      hasReference = true;
    } else if (byte == Char.Return) {
      if (at + 1 == input.end && !input.final) break;
      store<u8>(to++, Char.LineFeed);
      at += byteAt(at + 1) == Char.LineFeed ? 2 : 1;
    } else if (byte == Char.GreaterThan && !followsBrackets(at)) {
      at++;
      to++;
    } else {
      break;
    }
  }
  // The brackets of `]]>` stay unread too, as a fault may not lie behind the cursor.
  const end = byteAt(at) == Char.GreaterThan ? at - 2 : beforeLastBrackets(input.at, at);
  if (end == input.at) return false;
  scratch.next = to -= at - end;
  addText(start, to - start, hasReference);
  consumeText(end);
  return true;
}

function scanUnusualReference(): void {
  const start = input.at;
  const inDocument = !input.entityDepth;
  const outcome = readReference(false);
  if (inDocument) {
    lengthSoFar += (input.entityDepth ? input.referenceEnd : input.at) - start;
    if (lengthSoFar > limits.tokenBytes) faultAtFrame(Fault.TokenLimit, textStart);
  }
  if (outcome == Outcome.Unread && enabled(Setting.ReferenceNodes)) {
    interruptText(false);
    emitChildNode("reference");
    emitField("name", start + 1, input.at - start - 2);
  } else if (outcome != Outcome.Entered) {
    addText(reference.text, reference.length, true);
  }
}

/**
 * CharData ::= [^<&]* - ([^<&]* ']]>' [^<&]*), and the references in it
 *
 * Reads some of the text at the cursor; false when more input is needed first.
 */
export function scanText(): bool {
  beginTextToken();
  const atReference = peek() == Char.Ampersand;
  if (atReference) {
    const end = extentOfReference();
    checkLength((end ? end : input.end) - input.at);
    if (!end || awaitsLowSurrogate()) return false;
  }
  if (!scanPiece()) {
    if (atReference) scanUnusualReference();
    else if (startsWith(input.at, "]]>")) scanCdataEnd();
    else return false;
  }
  // When a tag must follow, ending the text here lets the plain scanner read it.
  if (
    peek() == Char.LessThan &&
    !enabled(Setting.Lenient) &&
    !input.entityDepth &&
    input.at + 1 < input.end
  ) {
    const isEndTag = byteAt(input.at + 1) == Char.Slash;
    if (isEndTag || startsName(input.at + 1)) {
      endTextToken();
      endText(!isEndTag);
    }
  }
  return true;
}

function scanCdataEnd(): void {
  fault(Fault.CdataEndInText, input.at);
  addText(input.at, 3, false);
  consumeText(input.at + 3);
}
