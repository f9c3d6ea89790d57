// The `fields` option, as src/read/fields.ts has flattened it. The first field is the record's own object.
import { Buffer, BUFFER } from "../../base/buffer";
import { Name } from "../../base/names";
import { Fault, FaultLayout } from "../../shared/faults";
import { steps } from "../steps";


@unmanaged
export class Field {
  /** As text: its key in JSON, with the quotes and the colon. */
  key: Name;
  flags: i32;
  /** For an object, the number of its first field; for a context, that of the field which it serves. */
  link: usize;
  /** For an object, how many fields it has; for a context, how many levels up it looks, or 0 for `ancestor::`. */
  count: usize;
  /** Its paths' steps start at this offset, and end where the next field's start. */
  stepMark: usize;
}

export const FIELD: usize = offsetof<Field>();
/** @setting */
export const fields = changetype<Buffer>(memory.data(BUFFER));

export function resetFields(): void {
  fields.truncate(0);
}

/** The steps that are added next are its own. */
export function addField(key: Name, flags: i32, link: usize, count: usize): void {
  const field = changetype<Field>(fields.push(FIELD));
  field.key = key;
  field.flags = flags;
  field.link = link;
  field.count = count;
  field.stepMark = steps.length;
}

export function fieldNumbered(index: usize): Field {
  return changetype<Field>(fields.start + index * FIELD);
}

export function endOfSteps(field: Field): usize {
  const next = changetype<usize>(field) + FIELD;
  return next < fields.end ? steps.start + changetype<Field>(next).stepMark : steps.end;
}

/** The fault as it is reported for this field. */
export function faultOf(field: Field, kind: Fault): i32 {
  return kind | ((<i32>((changetype<usize>(field) - fields.start) / FIELD)) << FaultLayout.FieldShift);
}
