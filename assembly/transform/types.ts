// The `types` option: text to JSON numbers and booleans.
import { Buffer, BUFFER } from "../base/buffer";
import { byteAt, Char, isWord, putWord, trimEnd, trimStart } from "../base/bytes";
import { scratch } from "../base/scratch";
import { Event } from "../base/tape";
import { fault } from "../input/cursor";
import { Fault } from "../shared/faults";
import { Flag, Kind } from "../shared/tape";
import { faultAtFrame, topFrame } from "../state/frames";
import { placeOfAttribute } from "../state/tag";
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

/** Turns the value of an attribute, or the text of the innermost element, into a literal. */
export function convert(value: Event, type: i32): void {
  const end = trimEnd(value.start, value.start + value.length);
  const cell = convertText(trimStart(value.start, end), end, type);
  if (cell != Cell.Literal) {
    const mismatch = type & Flag.AsNumber ? Fault.NotANumber : Fault.NotABoolean;
    const kind = cell == Cell.Rounded ? Fault.RoundedNumber : mismatch;
    if (value.kind == Kind.Text) faultAtFrame(kind, topFrame(), value.start, value.length);
    else fault(kind, placeOfAttribute(value.name), value.start, value.length);
  }
  value.head |= Flag.Literal;
  value.start = scratch.keep(converted.start, converted.length);
  value.length = converted.length;
}
