// Writes rows as CSV. src/read/tables/csv.ts writes the header by the same rules.
import { Buffer, BUFFER } from "../base/buffer";
import { atMost, byteAt, Char, copyBytes, isWord, sameBytes, splat } from "../base/bytes";
import { controls } from "../base/controls";
import { Name } from "../base/names";
import { Fault } from "../shared/faults";
import { FieldFlag } from "../shared/tables";
import { Row, Slot, SlotFlag, slotOf } from "../tables/objects";
import { faultAtLevel, faultOf } from "../tables/places";
import { Field, Scope } from "../tables/program";
import { skipDigits } from "../types/cell";
import { restoreControlsFrom } from "./controls";
import { output, PUNCTUATION } from "./json";
import { putList, withRoom } from "./rows";

/** @setting */
namespace csv {
  /** One character. */
  export let delimiter: usize = 0;
  export let delimiterBytes: usize = 0;
  /** As text: what goes between the items of a list, in place of JSON. */
  export let join: Name | null = null;
  export let escapesFormulas = false;
  /** The delimiter may be a character of a number, a time or an id. */
  export let mayDelimitNumbers = false;
}

/** The delimiter is text in the table of names. */
export function setCsv(delimiter: Name, join: Name | null, escapesFormulas: bool): void {
  csv.delimiter = delimiter.bytes + 1;
  csv.delimiterBytes = delimiter.length - 1;
  const first = byteAt(csv.delimiter);
  csv.mayDelimitNumbers =
    first != Char.Comma && first != Char.Semicolon && first != Char.Tab && first != Char.Bar;
  csv.join = join;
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

/** Spreadsheets and DuckDB may split at a comma, a semicolon or a tab, whichever the delimiter is. */
@inline
function marksOfQuoting(bytes: v128): i32 {
  const separators = v128.or(i8x16.eq(bytes, splat(Char.Comma)), i8x16.eq(bytes, splat(Char.Semicolon)));
  const others = v128.or(i8x16.eq(bytes, splat(Char.Quote)), i8x16.eq(bytes, splat(byteAt(csv.delimiter))));
  return i8x16.bitmask(v128.or(v128.or(separators, others), atMost(bytes, splat(0x1f))));
}

function needsQuotes(at: usize, end: usize): bool {
  // The empty string is quoted to tell it from null. Alone on a line, `\.` ends PostgreSQL's COPY.
  if (at == end || (end == at + 2 && isWord(at, 2, "\\."))) return true;
  for (; at < end; at += 16) {
    for (let found = marksOfQuoting(load<v128>(at)); found; found &= found - 1) {
      const each = at + ctz(found);
      if (each < end && (byteAt(each) < 0x80 || sameBytes(each, csv.delimiter, csv.delimiterBytes)))
        return true;
    }
  }
  return false;
}

function writeCell(at: usize, end: usize, isText: bool): void {
  const escapes = isText && csv.escapesFormulas && isFormula(at, end);
  const isQuoted = needsQuotes(at, end) || (escapes && byteAt(csv.delimiter) == Char.Apostrophe);
  if (escapes) faultAtLevel(Fault.EscapedFormula, null);
  if (isQuoted) output.appendByte(Char.Quote);
  if (escapes) output.appendByte(Char.Apostrophe);
  let to = output.reserve(2 * (end - at));
  while (at < end) {
    const bytes = load<v128>(at);
    store<v128>(to, bytes);
    // The bit after the last lane makes it 16 when there is no quote.
    const clean = min(<usize>ctz(i8x16.bitmask(i8x16.eq(bytes, splat(Char.Quote))) | 0x10000), end - at);
    at += clean;
    to += clean;
    if (clean == 16 || at == end) continue;
    store<u16>(to, Char.Quote * 0x101);
    at++;
    to += 2;
  }
  output.end = to;
  if (isQuoted) output.appendByte(Char.Quote);
}

/** Copies a text that needs neither quotes nor the guard against formulas. False if it may need one. */
@inline
function putUsualCell(to: usize, at: usize, length: usize): bool {
  const first = byteAt(at);
  // The characters that start a formula all come before the letters.
  const mayRun = first <= Char.At && <u32>(first - Char.Zero) > 9 && first > Char.Space;
  if (!length || mayRun || first == Char.Backslash) return false;
  for (let done: usize = 0; done < length; done += 16) {
    const bytes = load<v128>(at + done);
    store<v128>(to + done, bytes);
    const marks = marksOfQuoting(bytes);
    if (marks && done + ctz(marks) < length) return false;
  }
  return true;
}

/** @temporary */
const joined = changetype<Buffer>(memory.data(BUFFER));

function writeJoinedCell(field: Field, slot: Slot, join: Name): void {
  const text = join.bytes + 1;
  const length = join.length - 1;
  joined.truncate(0);
  let separators = 0;
  for (let item = slot.start; item; item = changetype<Slot>(item).nextItem) {
    if (item != slot.start) joined.append(text, length);
    joined.append(changetype<Slot>(item).start, changetype<Slot>(item).length);
    separators += <i32>(item != slot.start);
  }
  // It also counts where the end of an item and the text after it happen to spell the text.
  for (let at = joined.start; at + length <= joined.end; at++) separators -= <i32>sameBytes(at, text, length);
  if (separators) faultAtLevel(faultOf(field, Fault.JoinInItem), null, text, length);
  if (slot.start) writeCell(joined.start, joined.end, !field.type || slot.start != slot.length);
}

function writeListCell(field: Field, slot: Slot): void {
  if (csv.join && !field.scope) return writeJoinedCell(field, slot, changetype<Name>(csv.join));
  const before = output.length;
  output.appendByte(Char.Quote);
  output.end = putList(output.reserve(PUNCTUATION), field, slot, 2) - 1;
  restoreControlsFrom(before, true);
  const start = output.start + before + 1;
  if (needsQuotes(start, output.end)) return output.appendByte(Char.Quote);
  // It is empty, or a single number.
  copyBytes(start - 1, start, output.end-- - start);
}

/** Writes a cell and a delimiter for each column of the object, which is 0 for null. */
function writeCells(field: Field | null, object: usize): void {
  const delimiter = load<u32>(csv.delimiter);
  const delimiterBytes = csv.delimiterBytes;
  const plain = csv.mayDelimitNumbers ? 0 : SlotFlag.Plain;
  let to = output.end;
  for (; field; field = field!.next) {
    const slot = slotOf(object, field);
    const start = object ? slot.start : 0;
    const isSingle = !field.scope && !(field.flags & FieldFlag.List);
    const length = start && isSingle ? slot.length : 0;
    to = withRoom(to, length);
    if (isSingle && (!start || (slot.flags & plain && length <= 32))) {
      store<v128>(to, load<v128>(start));
      store<v128>(to, load<v128>(start, 16), 16);
      to += length;
    } else if (isSingle && putUsualCell(to, start, length)) {
      to += length;
    } else {
      output.end = to;
      if (isSingle) writeCell(start, start + length, !field.type);
      else if (!(field.flags & FieldFlag.List)) writeCells(changetype<Scope>(field.scope).fields, start);
      else if (object) writeListCell(field, slot);
      to = withRoom(output.end, 0);
      if (!isSingle && !(field.flags & FieldFlag.List)) continue;
    }
    store<u32>(to, delimiter);
    to += delimiterBytes;
  }
  output.end = to;
}

export function writeCsvRow(row: Row): void {
  const before = output.length;
  writeCells(row.scope.fields, row.object);
  if (output.length > before) output.end -= csv.delimiterBytes;
  store<u8>(output.pushInline(1), Char.LineFeed);
  if (controls.seen) restoreControlsFrom(before, false);
}
