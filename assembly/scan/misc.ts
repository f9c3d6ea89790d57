// Comments and processing instructions, in the document and in the DTD.
import { byteAt, Char, findPair, isBlank, startsWith, trimStart } from "../base/bytes";
import { emitField, emitNode } from "../base/tape";
import { cutOff, endOfName, fault, faultWithWords, input } from "../input/cursor";
import { Fault } from "../shared/faults";
import { chargeNode } from "../state/expansion";
import { State, topFrame } from "../state/frames";
import { isAfterRoot } from "../state/prolog";
import { checkNoColon } from "../transform/qualified-names";
import { endText } from "../transform/whitespace";
import { emitNormalizedField } from "./line-ends";

/** Starts a node that splits the text around it. */
export function startNode(type: string): void {
  endText(true);
  emitChildNode(type);
}

export function emitChildNode(type: string): void {
  topFrame().state |= State.HasChild;
  chargeNode(0);
  emitNode(type);
}

export function emitMarkup(end: usize): void {
  startNode("markup");
  emitField("value", input.at, end - input.at);
}

/**
 * Comment ::= '<!--' ((Char - '-') | ('-' (Char - '-')))* '-->'
 *
 * Reads the comment at the cursor. `end` follows its `-->`, or is 0 when it has none.
 */
export function readComment(end: usize, emits: bool): void {
  const body = input.at + 4;
  const bodyEnd = end ? end - 3 : input.end;
  // Looking one byte further finds a dash before the closing two.
  const searchEnd = end ? end - 2 : bodyEnd - 1;
  const dashes = findPair(body, searchEnd, Char.Dash, Char.Dash);
  if (dashes < searchEnd) fault(Fault.DashesInComment, dashes);
  if (!end) cutOff("a comment");
  if (emits) {
    startNode("comment");
    emitNormalizedField("value", body, bodyEnd);
  }
  input.at = end ? end : input.end;
}

/**
 * PI ::= '<?' PITarget (S (Char* - (Char* '?>' Char*)))? '?>'
 *
 * Reads the instruction at the cursor. `end` follows its `?>`, or is 0 when it has none.
 */
export function readInstruction(end: usize, emits: bool): void {
  const start = input.at;
  const target = start + 2;
  const targetEnd = endOfName(target);
  const bodyEnd = end ? end - 2 : input.end;
  input.at = end ? end : input.end;
  if (targetEnd - target == 3 && startsWith(target, "xml", true) && targetEnd < input.end) {
    return faultWithWords(Fault.MisplacedDeclaration, start, isAfterRoot() ? "root" : "");
  }
  if (!end) return cutOff("a processing instruction");
  if (!hasTarget(start, end)) return fault(Fault.BadInstruction, start);
  checkNoColon(target, targetEnd);
  if (!emits) return;
  startNode("instruction");
  emitField("target", target, targetEnd - target);
  emitNormalizedField("value", trimStart(targetEnd, bodyEnd), bodyEnd);
}

/** Whether the instruction that ends at `end` starts with a name and a blank, or is only a name. */
export function hasTarget(start: usize, end: usize): bool {
  const targetEnd = endOfName(start + 2);
  return targetEnd > start + 2 && (targetEnd >= end - 2 || isBlank(byteAt(targetEnd)));
}
