// Decides the tests in a path's brackets, as XPath 1.0 does. A test on attributes needs only the start tag; any other
// gets the element's events from the lookahead. It recurses only as deep as the user has nested the paths.
import { Buffer, BUFFER } from "../base/buffer";
import { byteAt, Char, isDigit, trimEnd, trimStart } from "../base/bytes";
import { lookUp, Name } from "../base/names";
import { enabled } from "../base/settings";
import { Event, EVENT, eventAt } from "../base/tape";
import { Setting } from "../shared/settings";
import { NameTest, NodeFlag, Operator, Outcome, ProgramFlag } from "../shared/tables";
import { Flag, Kind } from "../shared/tape";
import { keyOfName } from "../transform/name-tests";
import { pushState, STATE, State, states } from "./levels";
import { Note } from "./places";
import { findEdge, Node, programHas, Test } from "./program";

/** The object of the states that a Lookup has added, until its caller gives them their own. */
export const LOOKED_UP: usize = 1;

/** The value that is being compared, after the blank with which the name table knows a text. @temporary */
const value = changetype<Buffer>(memory.data(BUFFER));

/** XPath's `number()`: digits with a point and a minus, between blanks. */
function numberIn(at: usize, end: usize): f64 {
  at = trimStart(at, (end = trimEnd(at, end)));
  const sign: f64 = at < end && byteAt(at) == Char.Dash ? -1 : 1;
  let digits: u64 = 0;
  let divisor: f64 = 1;
  let factor: f64 = NaN;
  let hasPoint = false;
  for (at += <usize>(sign < 0); at < end; at++) {
    const byte = byteAt(at);
    if (byte == Char.Dot && !hasPoint) {
      hasPoint = true;
      continue;
    }
    if (!isDigit(byte)) return NaN;
    if (factor != factor) factor = sign;
    // Digits past the eighteenth are too fine for a float, and only move the point.
    if (digits < 100_000_000_000_000_000) {
      digits = 10 * digits + (byte - Char.Zero);
      if (hasPoint) divisor *= 10;
    } else if (!hasPoint) {
      factor *= 10;
    }
  }
  return (<f64>digits * factor) / divisor;
}

/** The event after the element or attribute. */
function endOf(at: usize): usize {
  const event = eventAt(at);
  return at + (event.kind == Kind.Open ? changetype<Note>(event.start).extent : EVENT);
}

function holdsValue(event: Event, owner: usize): bool {
  return event.kind == Kind.Text || (changetype<usize>(event) == owner && event.kind == Kind.Attribute);
}

function readValue(owner: usize): void {
  value.truncate(0);
  value.appendByte(Char.Space);
  for (let at = owner, end = endOf(owner); at < end; at += EVENT) {
    if (holdsValue(eventAt(at), owner)) value.append(eventAt(at).start, eventAt(at).length);
  }
  if (!enabled(Setting.Trim) || eventAt(owner).kind != Kind.Open) return;
  value.end = trimEnd(value.start + 1, value.end);
  const start = trimStart(value.start + 1, value.end);
  memory.copy(value.start + 1, start, value.end - start);
  value.end -= start - value.start - 1;
}

/** A key that picks a column is in that column's name, so it is not unmapped. */
function markTaken(owner: usize): void {
  for (let at = owner, end = endOf(owner); at < end; at += EVENT) {
    if (holdsValue(eventAt(at), owner)) eventAt(at).head |= Flag.Taken;
  }
}

/** Whether the element or attribute that the test's path has led to satisfies it. */
function satisfies(test: Test, at: usize): bool {
  const operator = test.operator;
  if (operator == Operator.Exists) return true;
  readValue(at);
  if (operator > Operator.Compare) {
    const left = numberIn(value.start, value.end);
    const right = numberIn(test.literal.bytes, test.literal.bytes + test.literal.length);
    const outcome =
      left < right
        ? Outcome.Less
        : left > right
          ? Outcome.Greater
          : left == right
            ? Outcome.Equal
            : Outcome.Unordered;
    return (operator & outcome) != 0;
  }
  const target = findEdge(changetype<usize>(test), changetype<usize>(lookUp(value.start, value.length)));
  if (!target) return operator == Operator.IsNot;
  if (programHas(ProgramFlag.ReportsUnmapped)) markTaken(at);
  if (operator != Operator.Lookup) return operator == Operator.IsOneOf;
  // Each of the element's keys leads somewhere, so the search goes on.
  for (let found = states.end - STATE; changetype<State>(found).object == LOOKED_UP; found -= STATE) {
    if (changetype<State>(found).node == target) return false;
  }
  pushState(target, LOOKED_UP);
  return false;
}

function someChild(test: Test, step: Node, parent: usize): bool {
  const isAttribute = (step.edges & NameTest.Attribute) != 0;
  const content = parent + (eventAt(parent).length + 1) * EVENT;
  const end = isAttribute ? content : endOf(parent);
  let count: u32 = 0;
  for (let at = isAttribute ? parent + EVENT : content; at < end; at = endOf(at)) {
    const event = eventAt(at);
    if (
      (isAttribute || event.kind == Kind.Open) &&
      keyOfName(event.name, step.edges) == changetype<usize>(step.name) &&
      holds(step.test, at) &&
      (!step.position || ++count == step.position) &&
      holds(step.laterTest, at) &&
      some(test, step.next, at)
    )
      return true;
  }
  return false;
}

/** Whether the path from this step on leads from the event to something that satisfies the test. */
function some(test: Test, step: Node | null, from: usize): bool {
  if (!step) return satisfies(test, from);
  const end = step.flags & NodeFlag.AnyDepth ? endOf(from) : from + EVENT;
  for (let at = from; at < end; at += EVENT) {
    if (eventAt(at).kind == Kind.Open && someChild(test, step, at)) return true;
  }
  return false;
}

/** For the element whose Open event is here. */
export function holds(test: Test | null, at: usize): bool {
  if (!test) return true;
  const operator = test.operator;
  if (operator == Operator.Not) return !holds(test.first, at);
  if (operator > Operator.Not) return some(test, test.path, at);
  const decisive = operator == Operator.Or;
  for (let operand = test.first; operand; operand = operand!.next) {
    if (holds(operand, at) == decisive) return decisive;
  }
  return !decisive;
}
