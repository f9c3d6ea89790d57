// Reads any end tag, and closes what a broken document leaves open.
import { Char } from "../base/bytes";
import { departs } from "../base/dialect";
import { Name } from "../base/names";
import { startsName } from "../base/unicode";
import {
  atEnd,
  cutOff,
  fault,
  faultWithName,
  faultWithWords,
  input,
  peek,
  takeBlanks,
} from "../input/cursor";
import { Departure } from "../shared/departures";
import { Fault } from "../shared/faults";
import { ElementTrait } from "../shared/settings";
import { depthOutsideEntity } from "../state/entities";
import { depth, State, topFrame } from "../state/frames";
import { closeElement } from "../transform/elements";
import { addText } from "../transform/whitespace";
import { traitsOf } from "./html";
import { openNameLike } from "./recovery/alike-names";
import { takeTagName } from "./start-tag";
import { checkUnclosedRecords } from "./unclosed";

function needsEndTag(): bool {
  return !(traitsOf(topFrame().name) & ElementTrait.OptionalEnd);
}

/** Searching the stack for each stray end tag would be quadratic, so open elements are counted by name, once each. */
function isOpen(name: Name): bool {
  for (let frame = topFrame(); !(frame.state & State.Counted); frame = frame.parent) {
    frame.state |= State.Counted | State.HookClose;
    frame.name.details.openCount++;
  }
  return name.details.openCount > 0;
}

function closeNamed(name: Name, start: usize, end: usize): void {
  const mayClose = depth() > depthOutsideEntity();
  if (!mayClose || name != topFrame().name) {
    if (!mayClose || input.entityDepth || !isOpen(name)) {
      if (traitsOf(name) & ElementTrait.Void) return;
      if (input.entityDepth && !mayClose) faultWithWords(Fault.UnbalancedEntity, start, "an element");
      else faultWithName(Fault.StrayEndTag, start, name);
      if (departs(Departure.StrayEndTagsAsText)) addText(start, end - start, false);
      return;
    }
    input.at = start;
    checkUnclosedRecords(name, Fault.UnclosedRecord, start);
    while (topFrame().name != name) {
      if (needsEndTag()) faultWithName(Fault.MismatchedTag, start, name);
      closeElement(start);
    }
  }
  input.at = end;
  closeElement(start);
}

/**
 * ETag ::= '</' Name S? '>'
 *
 * Reads the end tag from the cursor to `end`.
 */
export function readEndTag(nameStart: usize, end: usize): void {
  const start = input.at;
  input.at = nameStart;
  const name = startsName(input.at) ? takeTagName() : null;
  if (name) takeBlanks();
  const isCut = atEnd();
  if (isCut) cutOff("an end tag");
  else if (!name || peek() != Char.GreaterThan) fault(Fault.JunkInEndTag, input.at);
  if (name && !isCut) closeNamed(openNameLike(name), start, end);
  input.at = end;
}

/** Closes the elements that the document or the entity at its end has left open. */
export function closeUnclosed(): void {
  if (!input.entityDepth) checkUnclosedRecords(null, Fault.CutOffRecord, input.end);
  while (depth() > depthOutsideEntity()) {
    if (input.entityDepth) cutOff("an element");
    else if (needsEndTag()) fault(Fault.UnclosedElement, input.end);
    closeElement(input.end);
  }
}
