// Splits rows of cells into columns. Nesting becomes two levels for each value, as in Google's Dremel: the definition
// level counts the optional objects and lists on its path that are there, and the repetition level names the list in
// which it starts a new item, with 0 for a new row. Recursion follows the fields, whose depth the options bound.
import { byteAt } from "../base/bytes";
import { Column, PAGE_VALUES } from "./column";
import { reportCutTime, reportUnexpectedNull } from "./host";
import { endColumn, endPage } from "./pages";
import { Repetition, Storage } from "./shared";
import { widenBounds } from "./statistics";
import { epochDays, putDecimal, putDouble, putTime, reverseBytes } from "./values";

const NULL_CELL: u32 = 0xffffffff;
/** A typed value in the plain encoding. */
const converted = memory.data(32, 16);

/** A table, an object, or a field that has a column. Each of the last two may be a list. */
@unmanaged
export class Field {
  repetition: Repetition;
  /** The levels of a value that is there, or of a later item of this list. */
  definitionLevel: u32;
  repetitionLevel: u32;
  column: Column | null;
  firstChild: Field | null;
  lastChild: Field | null;
  next: Field | null;
}


@inline
function addLevels(column: Column, repetition: u32, definition: u32): void {
  const isFull = column.definitions.length >= PAGE_VALUES || column.values.length >= column.byteLimit;
  if (isFull && !repetition) endPage(column, false);
  store<u8>(column.definitions.pushInline(1), definition);
  if (column.maxRepetition) store<u8>(column.repetitions.pushInline(1), repetition);
}

/** Leaves the value in `converted`, and returns its length. */
function convert(column: Column, start: usize, end: usize): usize {
  switch (column.storage) {
    case Storage.Boolean:
      store<u32>(converted, u32(byteAt(start) == 0x74)); // The "t" of "true".
      return 4;
    case Storage.Double:
      putDouble(converted, start, end);
      return 8;
    case Storage.Date:
      store<i32>(converted, epochDays(start));
      return 4;
    case Storage.Time:
      if (!putTime(converted, start, end) && !column.hasCutTime) {
        column.hasCutTime = true;
        reportCutTime(column.id, start, end - start);
      }
      return 8;
    default:
      putDecimal(converted, start, end, column.scale);
      if (column.storage != Storage.Decimal128) return column.storage == Storage.Decimal32 ? 4 : 8;
      reverseBytes(converted);
      return 16;
  }
}

/** Returns the end of the cell. */
function addValue(column: Column, cell: usize, repetition: u32): usize {
  addLevels(column, repetition, column.maxDefinition);
  // A cell of text is already in the plain encoding: its length, and then its bytes.
  let value = cell;
  let length: usize = 4 + load<u32>(cell);
  const end = cell + length;
  if (column.storage != Storage.Text) {
    value = converted;
    length = convert(column, cell + 4, end);
  }
  const dictionary = column.dictionary;
  if (dictionary) {
    const known = dictionary.count;
    const index = dictionary.indexOf(value, length);
    store<u32>(column.indexes.pushInline(4), index);
    column.plainBytes += length;
    if (index < known) return end;
  } else {
    (column.storage == Storage.Boolean ? column.indexes : column.values).append(value, length);
  }
  widenBounds(column, value, length);
  return end;
}

/** Marks a null or an empty list in every column below the field. */
function addAbsence(field: Field, repetition: u32, definition: u32): void {
  const column = field.column;
  if (column) {
    addLevels(column, repetition, definition);
    column.nulls++;
  }
  for (let child = field.firstChild; child; child = child!.next) addAbsence(child, repetition, definition);
}


@inline
function addPresent(field: Field, at: usize, repetition: u32): usize {
  if (load<u32>(at) == NULL_CELL) reportUnexpectedNull();
  const column = field.column;
  return column ? addValue(column, at, repetition) : addFields(field, at + 4, repetition);
}

/** Adds the values of a row or an object, and returns their end. */
export function addFields(parent: Field, at: usize, repetition: u32): usize {
  for (let field = parent.firstChild; field; field = field!.next) {
    const header = load<u32>(at);
    const isList = field.repetition >= Repetition.List;
    if (isList ? header == 0 : header == NULL_CELL && field.repetition == Repetition.Optional) {
      addAbsence(field, repetition, parent.definitionLevel);
      at += 4;
    } else if (isList) {
      if (header == NULL_CELL) reportUnexpectedNull();
      at += 4;
      for (let item: u32 = 0; item < header; item++) {
        const level = item ? field.repetitionLevel : repetition;
        if (field.repetition == Repetition.SparseList && load<u32>(at) == NULL_CELL) {
          addAbsence(field, level, field.definitionLevel - 1);
          at += 4;
        } else {
          at = addPresent(field, at, level);
        }
      }
    } else {
      at = addPresent(field, at, repetition);
    }
  }
  return at;
}

export function endColumns(field: Field): void {
  const column = field.column;
  if (column) endColumn(column);
  for (let child = field.firstChild; child; child = child!.next) endColumns(child);
}
