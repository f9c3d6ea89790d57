// Writes rows as cells, the binary form from which assembly/parquet fills its columns. Each value starts with 32 bits:
// all ones for null, the length of the text that follows, the number of a list's items, or 0 before an object's fields.
import { FieldFlag } from "../shared/tables";
import { Row, Slot, slotOf } from "../tables/objects";
import { Field } from "../tables/program";
import { copyBytes } from "../base/bytes";
import { controls } from "../base/controls";
import { restoreControlsFrom } from "./controls";
import { output } from "./json";

function writeValue(field: Field, value: Slot): void {
  const scope = field.scope;
  const length = value.start && !scope ? value.length : 0;
  const head = output.pushInline(4 + length);
  store<i32>(head, value.start ? length : -1);
  if (scope && value.start) return writeFields(scope.fields, value.start);
  copyBytes(head + 4, value.start, length);
  if (!controls.seen || !length) return;
  const offset = output.length - length;
  restoreControlsFrom(offset, false);
  store<usize>(output.start + offset - 4, output.length - offset);
}

/** It recurses only as deep as the user has nested the fields. */
function writeFields(field: Field | null, object: usize): void {
  for (; field; field = field!.next) {
    const slot = slotOf(object, field);
    if (!(field.flags & FieldFlag.List)) {
      writeValue(field, slot);
      continue;
    }
    const head = output.push(4) - output.start;
    let count = 0;
    for (let item = slot.start; item; item = changetype<Slot>(item).nextItem, count++)
      writeValue(field, changetype<Slot>(item));
    store<i32>(output.start + head, count);
  }
}

export function writeCellsRow(row: Row): void {
  writeFields(row.scope.fields, row.object);
}
