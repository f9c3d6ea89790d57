// Writes rows as JSON. It recurses only as deep as the user has nested the fields.
import { Char, findByte, putWord, splat } from "../base/bytes";
import { Name } from "../base/names";
import { FieldFlag } from "../shared/tables";
import { Row, Slot, SlotFlag, slotOf } from "../tables/objects";
import { Field } from "../tables/program";
import { restoreControlsFrom } from "./controls";
import { beforeComma, endValue, output, PUNCTUATION, putEscaped } from "./json";

/** Where the output goes on, once there is room for this many bytes and their punctuation. */
@inline
export function withRoom(to: usize, bytes: usize): usize {
  if (bytes + PUNCTUATION <= output.limit - to) return to;
  output.end = to;
  return output.reserve(bytes + PUNCTUATION);
}

/** Copies a name that holds text, without the blank that marks it as such. */
@inline
function putText(to: usize, text: Name): usize {
  const length = text.length - 1;
  store<v128>(to, load<v128>(text.bytes + 1));
  for (let done: usize = 16; done < length; done += 16)
    store<v128>(to + done, load<v128>(text.bytes + 1 + done));
  return to + length;
}


@inline
function putEnd(to: usize, bracket: i32): usize {
  store<u16>((to = beforeComma(withRoom(to, 0))), bracket | (Char.Comma << 8));
  return to + 2;
}

/** For a string that needs escapes, inside a cell of CSV. */
function putEscapedInCell(to: usize, at: usize, end: usize): usize {
  while (true) {
    const quote = findByte(at, end, Char.Quote);
    to = putEscaped(to, at, quote - at, splat(Char.Quote), splat(Char.Backslash), splat(0x1f));
    if (quote == end) return to;
    to = putWord(to, '\\""');
    at = quote + 1;
  }
}

/** There must be room for three times its length. `quotes` is how many stand for one: two inside a cell of CSV. */
@inline
function putValue(to: usize, field: Field, value: Slot, quotes: usize): usize {
  const start = value.start;
  if (!start) {
    // The constant spells "null,".
    store<u64>(to, 0x2c6c6c756e);
    return to + 5;
  }
  const scope = field.scope;
  if (scope) return putObject(to, scope.fields, start, quotes);
  const length = value.length;
  if (value.flags & SlotFlag.Literal) {
    // None is longer than two vectors.
    store<v128>(to, load<v128>(start));
    if (length > 16) store<v128>(to, load<v128>(start, 16), 16);
    to += length;
  } else {
    // Times 0x101 doubles a byte.
    store<u16>(to, Char.Quote * 0x101);
    const text = to + quotes;
    to = putEscaped(text, start, length, splat(Char.Quote), splat(Char.Backslash), splat(0x1f));
    if (to != text + length && quotes > 1) to = putEscapedInCell(text, start, start + length);
    store<u16>(to, Char.Quote * 0x101);
    to += quotes;
  }
  store<u8>(to, Char.Comma);
  return to + 1;
}

function putObject(to: usize, field: Field | null, object: usize, quotes: usize): usize {
  store<u8>(to++, Char.OpenBrace);
  for (; field; field = field!.next) {
    const slot = slotOf(object, field);
    const isList = field.flags & FieldFlag.List;
    to = putText(withRoom(to, field.key.length + (isList ? 0 : 3 * slot.length)), field.key);
    to = isList ? putList(to, field, slot, quotes) : putValue(to, field, slot, quotes);
  }
  return putEnd(to, Char.CloseBrace);
}

/** Writes the slot's items as an array, and a comma. */
export function putList(to: usize, field: Field, slot: Slot, quotes: usize): usize {
  store<u8>(to++, Char.OpenBracket);
  for (let item = slot.start; item; item = changetype<Slot>(item).nextItem)
    to = putValue(withRoom(to, 3 * changetype<Slot>(item).length), field, changetype<Slot>(item), quotes);
  return putEnd(to, Char.CloseBracket);
}

export function writeJsonRow(row: Row): void {
  const before = output.length;
  const opening = row.scope.table.opening;
  let to = withRoom(output.end, opening ? opening.length : 0);
  if (opening) to = putText(to, opening);
  to = putObject(to, row.scope.fields, row.object, 1);
  output.end = opening ? putEnd(to, Char.CloseBrace) : to;
  restoreControlsFrom(before, true);
  endValue(output.end);
}
