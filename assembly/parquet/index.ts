// The module that turns rows of cells into Parquet's pages. All that it holds belongs to the current row groups, so the
// size of its heap is their size. src/formats/parquet adds the page headers and the footer.
import { Buffer } from "../base/buffer";
import { allocateZeroed, wipeHeap } from "../base/heap";
import { newBuffer } from "./buffers";
import { Column } from "./column";
import { resetPages } from "./pages";
import { Repetition, Storage } from "./shared";
import { addFields, Field } from "./shred";

export { heapSize } from "../base/heap";
export { endColumns } from "./shred";

let cells = changetype<Buffer>(0);

/** Forgets all tables and pages. */
export function reset(): void {
  wipeHeap();
  resetPages();
  cells = newBuffer();
}

export function addTable(): Field {
  return changetype<Field>(allocateZeroed(offsetof<Field>()));
}

export function addField(parent: Field, repetition: Repetition): Field {
  const field = changetype<Field>(allocateZeroed(offsetof<Field>()));
  field.repetition = repetition;
  field.definitionLevel =
    parent.definitionLevel +
    u32(repetition != Repetition.Required) +
    u32(repetition == Repetition.SparseList);
  field.repetitionLevel = parent.repetitionLevel + u32(repetition >= Repetition.List);
  const last = parent.lastChild;
  if (last) last.next = field;
  else parent.firstChild = field;
  parent.lastChild = field;
  return field;
}

export function addColumn(field: Field, id: i32, storage: Storage, scale: i32): void {
  field.column = Column.create(id, storage, scale, field.definitionLevel, field.repetitionLevel);
}

/** Where to put the cells for `addRows`. */
export function reserveCells(length: usize): usize {
  return cells.reserve(length);
}

export function addRows(table: Field, count: u32): void {
  for (let at = cells.start; count > 0; count--) at = addFields(table, at, 0);
}
