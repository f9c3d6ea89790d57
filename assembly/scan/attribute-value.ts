import { Buffer, BUFFER } from "../base/buffer";
import { atMost, byteAt, Char, splat } from "../base/bytes";
import { departs } from "../base/dialect";
import { scratch } from "../base/scratch";
import { EVENT, eventAt, putEvent, tape } from "../base/tape";
import { putCodePoint } from "../base/unicode";
import { fault, input, peek, take } from "../input/cursor";
import { Departure } from "../shared/departures";
import { Fault } from "../shared/faults";
import { Flag, Kind } from "../shared/tape";
import { leaveEntity } from "../state/entities";
import { firstAttribute } from "../state/tag";
import { Outcome, readReference, reference, simpleReferenceAt } from "./references";

/** @temporary */
const pieces = changetype<Buffer>(memory.data(BUFFER));

/** What `readAttributeValue` has read. @temporary */
export namespace value {
  export let start: usize = 0;
  export let length: usize = 0;
}

function findSpecial(at: usize, end: usize): usize {
  const openers = splat(Char.LessThan);
  const ampersands = splat(Char.Ampersand);
  const controls = splat(0x1f);
  for (; at < end; at += 16) {
    const bytes = load<v128>(at);
    const markup = v128.or(i8x16.eq(bytes, openers), i8x16.eq(bytes, ampersands));
    const found = i8x16.bitmask(v128.or(markup, atMost(bytes, controls)));
    if (found) return min(at + ctz(found), end);
  }
  return end;
}

/** Reads a value whose references are all built-in or numeric, as in escaped HTML. False at anything else. */
function readUsualValue(end: usize): bool {
  if (departs(Departure.KeepReferences | Departure.KeepAttributeBlanks)) return false;
  // No reference is shorter than its character, so the value can only shrink.
  const start = scratch.reserve(end - input.at);
  const openers = splat(Char.LessThan);
  const ampersands = splat(Char.Ampersand);
  const controls = splat(0x1f);
  let to = start;
  let at = input.at;
  while (at < end) {
    const bytes = load<v128>(at);
    store<v128>(to, bytes);
    const markup = v128.or(i8x16.eq(bytes, openers), i8x16.eq(bytes, ampersands));
    // The bit after the last lane makes it 16 when nothing is found.
    const clean = <usize>ctz(i8x16.bitmask(v128.or(markup, atMost(bytes, controls))) | 0x10000);
    at += clean;
    to += clean;
    if (clean == 16 || at >= end) continue;
    const byte = byteAt(at);
    if (byte == Char.Ampersand) {
      const code = simpleReferenceAt(at);
      if (code < 0) return false;
      if (code < 0x80) store<u8>(to++, code);
      else to = putCodePoint(to, code);
      at = reference.end;
    } else {
      if (byte == Char.LessThan || byte == Char.Return) return false;
      store<u8>(to++, Char.Space);
      at++;
    }
  }
  scratch.next = to -= at - end;
  value.start = start;
  value.length = to - start;
  input.at = end;
  return true;
}

function readSpecial(): void {
  let byte = peek();
  if (byte == Char.Ampersand) {
    if (readReference(true) != Outcome.Entered) pieces.append(reference.text, reference.length);
    return;
  }
  if (byte == Char.LessThan) fault(Fault.LessThanInAttribute, input.at);
  input.at++;
  if (byte != Char.LessThan && !departs(Departure.KeepAttributeBlanks)) {
    if (byte == Char.Return && !input.entityDepth) take(Char.LineFeed);
    byte = Char.Space;
  }
  pieces.appendByte(byte);
}

/**
 * AttValue ::= '"' ([^<&"] | Reference)* '"' | "'" ([^<&'] | Reference)* "'"
 *
 * Reads from the cursor to `end` into `value`, expanding references and turning blanks to spaces.
 */
export function readAttributeValue(end: usize): void {
  value.start = input.at;
  value.length = end - input.at;
  if (findSpecial(input.at, end) == end) {
    input.at = end;
    return;
  }
  if (readUsualValue(end)) return;
  const ownDepth = input.entityDepth;
  pieces.truncate(0);
  while (true) {
    const inEntity = input.entityDepth > ownDepth;
    const limit = inEntity ? input.end : end;
    const special = findSpecial(input.at, limit);
    pieces.append(input.at, special - input.at);
    input.at = special;
    if (special < limit) readSpecial();
    else if (inEntity) leaveEntity();
    else break;
  }
  value.length = pieces.length;
  value.start = scratch.keep(pieces.start, pieces.length);
}

/** Reads the values that the plain scanner has left as written. */
export function finishAttributeValues(): void {
  const tagEnd = input.at;
  for (let at = firstAttribute(); at < tape.end; at += EVENT) {
    const attribute = eventAt(at);
    if (!(attribute.head & Flag.AsWritten)) continue;
    input.at = attribute.start;
    readAttributeValue(attribute.start + attribute.length);
    putEvent(at, Kind.Attribute, attribute.name, value.start, value.length);
  }
  input.at = tagEnd;
}
