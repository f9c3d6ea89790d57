// Writes the rows of `fields` as JSON. It recurses only as deep as the user has nested the fields.
import { Char } from "../base/bytes";
import { noteExpansion } from "../base/tape";
import { Flag } from "../shared/tape";
import { SLOT, Slot, Value, ValueKind } from "../transform/fields/values";
import { appendWord, beforeComma, endValue, output, PUNCTUATION, putLiteral, putString } from "./json";

function endWith(bracket: string): void {
  output.end = beforeComma(output.end);
  appendWord(bracket);
}

function writeValue(value: Value | null): void {
  if (!value) return appendWord("null,");
  if (value.kind != ValueKind.Object) {
    const to = output.reserve(2 * value.length + PUNCTUATION);
    const isLiteral = value.kind == ValueKind.Literal;
    output.end = isLiteral
      ? putLiteral(to, value.start, value.length)
      : putString(to, value.start, value.length);
    return;
  }
  output.appendByte(Char.OpenBrace);
  for (let at = value.start; at < value.start + value.length; at += SLOT) {
    const slot = changetype<Slot>(at);
    output.append(slot.field.key.bytes + 1, slot.field.key.length - 1);
    if (slot.field.flags & Flag.Array) writeList(slot.first);
    else writeValue(slot.first);
  }
  endWith("},");
}

/** Writes the values from this one on as an array, and a comma. */
export function writeList(value: Value | null): void {
  output.appendByte(Char.OpenBracket);
  while (value) {
    writeValue(value);
    value = value.next;
  }
  endWith("],");
}

export function writeJsonRow(row: Value): void {
  const before = output.length;
  writeValue(row);
  endValue(output.end);
  // Many keys make much output of little input, so a step may have to end early.
  noteExpansion(<f64>(output.length - before));
}
