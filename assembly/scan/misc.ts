// Comments and processing instructions, in the document and in the DTD.
import { byteAt, Char, findPair, isBlank, startsWith, trimStart } from "../base/bytes";
import { emitField, emitNode } from "../base/tape";
import { cutOff, endOfName, fault, input } from "../input/cursor";
import { Fault } from "../shared/faults";
import { State, topFrame } from "../state/frames";
import { checkNoColon } from "../transform/qualified-names";
import { endText } from "../transform/whitespace";
import { emitNormalizedField } from "./line-ends";

/** Starts a node that splits the text around it. */
export function startNode(type: string): void {
  endText(true);
  topFrame().state |= State.HasChild;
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
    return fault(Fault.MisplacedDeclaration, start);
  }
  if (!end) return cutOff("a processing instruction");
  if (targetEnd == target || (targetEnd < bodyEnd && !isBlank(byteAt(targetEnd)))) {
    return fault(Fault.BadInstruction, start);
  }
  checkNoColon(target, targetEnd);
  if (!emits) return;
  startNode("instruction");
  emitField("target", target, targetEnd - target);
  emitNormalizedField("value", trimStart(targetEnd, bodyEnd), bodyEnd);
}
