// Writes the rows of `fields` as CSV. src/read/csv.ts writes the header by the same rules.
import { argument, Buffer, BUFFER, workspace } from "../base/buffer";
import { byteAt, Char, findByte, sameBytes, splat } from "../base/bytes";
import { noteExpansion } from "../base/tape";
import { Fault } from "../shared/faults";
import { Flag } from "../shared/tape";
import { faultAtFrame, topFrame } from "../state/frames";
import { Field, fieldNumbered } from "../transform/fields/definitions";
import { Slot, SLOT, Value, ValueKind } from "../transform/fields/values";
import { skipDigits } from "../transform/types";
import { withControlsRestored } from "./controls";
import { appendWord, json, output } from "./json";
import { writeList } from "./rows";

/** @setting */
namespace csv {
  /** One character. */
  export const delimiter = changetype<Buffer>(memory.data(BUFFER));
  export let escapesFormulas = false;
}

/** Takes the delimiter from the argument buffer. */
export function setCsv(escapesFormulas: bool): void {
  csv.delimiter.truncate(0);
  csv.delimiter.append(argument.start, argument.length);
  csv.escapesFormulas = escapesFormulas;
}

/** A spreadsheet would run it, as it would `=1+1` or `-A1`, but not `-1.5`. */
function isFormula(start: usize, end: usize): bool {
  const first = start < end ? byteAt(start) : 0;
  if (first != Char.Plus && first != Char.Dash) {
    return first == Char.Equals || first == Char.At || first == Char.Tab || first == Char.Return;
  }
  const point = skipDigits(start + 1, end);
  if (point == start + 1) return true;
  return point < end && (byteAt(point) != Char.Dot || point + 1 == end || skipDigits(point + 1, end) < end);
}

function needsQuotes(at: usize, end: usize): bool {
  const delimiter = csv.delimiter;
  const leads = splat(byteAt(delimiter.start));
  for (; at < end; at += 16) {
    const bytes = load<v128>(at);
    const breaks = v128.or(i8x16.eq(bytes, splat(Char.LineFeed)), i8x16.eq(bytes, splat(Char.Return)));
    const marks = v128.or(i8x16.eq(bytes, splat(Char.Quote)), i8x16.eq(bytes, leads));
    for (let found = i8x16.bitmask(v128.or(breaks, marks)); found; found &= found - 1) {
      const each = at + ctz(found);
      if (each < end && (byteAt(each) < 0x80 || sameBytes(each, delimiter.start, delimiter.length)))
        return true;
    }
  }
  return false;
}

function writeCell(at: usize, end: usize, isText: bool): void {
  const escapes = isText && csv.escapesFormulas && isFormula(at, end);
  // The empty string is quoted to tell it from null.
  const isQuoted =
    at == end || needsQuotes(at, end) || (escapes && byteAt(csv.delimiter.start) == Char.Apostrophe);
  if (escapes) faultAtFrame(Fault.EscapedFormula, topFrame());
  if (isQuoted) output.appendByte(Char.Quote);
  if (escapes) output.appendByte(Char.Apostrophe);
  while (at < end) {
    const quote = isQuoted ? findByte(at, end, Char.Quote) : end;
    output.append(at, quote - at);
    if (quote < end) appendWord('""');
    at = quote + 1;
  }
  if (isQuoted) output.appendByte(Char.Quote);
}

function writeListCell(first: Value | null): void {
  const before = output.length;
  writeList(first);
  workspace.truncate(0);
  workspace.append(output.start + before, output.length - before - 1);
  output.truncate(before);
  const list = withControlsRestored(workspace, true);
  writeCell(list.start, list.end, false);
}

/** Writes a cell and a delimiter for each column of the object, which may be null. */
function writeCells(field: Field, object: Value | null): void {
  for (let index: usize = 0; index < field.count; index++) {
    const inner = fieldNumbered(field.link + index);
    const value = object ? changetype<Slot>(object.start + index * SLOT).first : null;
    if (inner.flags & Flag.Array) {
      if (object) writeListCell(value);
    } else if (inner.flags & Flag.Object) {
      writeCells(inner, value);
      continue;
    } else if (value) {
      writeCell(value.start, value.start + value.length, value.kind == ValueKind.Text);
    }
    output.append(csv.delimiter.start, csv.delimiter.length);
  }
}

export function writeCsvRow(row: Value): void {
  const before = output.length;
  writeCells(fieldNumbered(0), row);
  if (output.length > before) output.end -= csv.delimiter.length;
  output.appendByte(Char.LineFeed);
  json.completeLength = output.length;
  noteExpansion(<f64>(output.length - before));
}
