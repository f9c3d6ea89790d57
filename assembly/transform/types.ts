// The `types` option: text to JSON numbers and booleans.
import { Buffer, BUFFER } from "../base/buffer";
import { byteAt, Char, isWord, putWord, trimEnd, trimStart } from "../base/bytes";
import { scratch } from "../base/scratch";
import { Event } from "../base/tape";
import { fault, placeOf } from "../input/cursor";
import { copyPoint, Point, POINT } from "../input/position";
import { Fault } from "../shared/faults";
import { Flag, Kind } from "../shared/tape";
import { faultAtFrame, Frame, FRAME, locate, placeFrames, topFrame } from "../state/frames";
import { placeOfAttribute } from "../state/tag";
import { filter } from "../tables/filter";
import { convertBoolean } from "../types/boolean";
import { Cell, converted, give } from "../types/cell";
import { convertNumber, endAsPrinted } from "../types/number";

export const CONVERTS = Flag.AsNumber | Flag.AsBoolean;

/** The text so far of each open element that has a type. @notInKey It is empty between records. */
export const typedText = changetype<Buffer>(memory.data(BUFFER));

export function resetTypes(): void {
  typedText.truncate(0);
}

/** True when `types: "auto"` converts this text, which is then its own JSON. */
export function isLiteral(start: usize, length: usize): bool {
  if (length - 1 > 16) return false;
  if (byteAt(start) <= Char.Colon) return endAsPrinted(start, start + length) == start + length;
  return isWord(start, length, "true") || isWord(start, length, "false");
}

const nullWord = memory.data(32);

function convertText(start: usize, end: usize, type: i32): Cell {
  if (start < end) return type & Flag.AsNumber ? convertNumber(start, end) : convertBoolean(start, end);
  return type & Flag.OrNull ? give(Cell.Literal, nullWord, putWord(nullWord, "null")) : Cell.Mismatch;
}

function convertTrimmed(value: Event, type: i32): Cell {
  const end = trimEnd(value.start, value.start + value.length);
  return convertText(trimStart(value.start, end), end, type);
}

function faultOf(cell: Cell, type: i32): Fault {
  if (cell == Cell.Rounded) return Fault.RoundedNumber;
  return type & Flag.AsNumber ? Fault.NotANumber : Fault.NotABoolean;
}

function makeLiteral(value: Event): void {
  value.head |= Flag.Literal;
  value.start = scratch.keep(converted.start, converted.length);
  value.length = converted.length;
}

/** A postponed value begins with its place and its type, and its text follows. */
const POSTPONED_HEAD: usize = POINT + 4;

function postpone(value: Event, type: i32): void {
  placeFrames();
  const point: Point =
    value.kind == Kind.Text ? <Point>topFrame() : locate(placeOf(placeOfAttribute(value.name)));
  const start = scratch.reserve(POSTPONED_HEAD + value.length);
  copyPoint(start, point);
  store<i32>(start, type, POINT);
  scratch.next += POSTPONED_HEAD;
  scratch.keep(value.start, value.length);
  value.head |= Flag.Postponed;
  value.start = start;
  value.length += POSTPONED_HEAD;
}

/** Turns the value of an attribute, or the text of the innermost element, into a literal. */
export function convert(value: Event, type: i32): void {
  const cell = convertTrimmed(value, type);
  if (cell != Cell.Literal) {
    // A record that is left out raises nothing about its values, so they wait for its test.
    if (filter.isOpen) return postpone(value, type);
    if (value.kind == Kind.Text) faultAtFrame(faultOf(cell, type), topFrame(), value.start, value.length);
    else fault(faultOf(cell, type), placeOfAttribute(value.name), value.start, value.length);
  }
  makeLiteral(value);
}

/** A frame of which only the place is set, for an element that has ended. @temporary */
const ended = memory.data(FRAME, 8);

/** For each event of a record that has passed its test. */
export function convertIfPostponed(value: Event): void {
  if (!(value.head & Flag.Postponed)) return;
  const type = load<i32>(value.start, POINT);
  copyPoint(ended, changetype<Point>(value.start));
  value.head ^= Flag.Postponed;
  value.start += POSTPONED_HEAD;
  value.length -= POSTPONED_HEAD;
  faultAtFrame(
    faultOf(convertTrimmed(value, type), type),
    changetype<Frame>(ended),
    value.start,
    value.length,
  );
  makeLiteral(value);
}
