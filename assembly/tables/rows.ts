// What becomes of a row once its element has ended. It is written at once, unless it must wait for a late field, or
// is held back because its record may yet be rejected.
import { enabled, limits } from "../base/settings";
import { Fault } from "../shared/faults";
import { Setting } from "../shared/settings";
import { capture } from "../state/capture";
import { closeUnit } from "../state/unit";
import { context, freeRow, keepContext } from "./context";
import { Row } from "./objects";
import { faultAtLevel } from "./places";
import { program, Table } from "./program";
import { settle } from "./values";

/** Takes each finished row. The driver sets it, as the output lies above. @setting */
let writeRow: (row: Row) => void = (): void => {};

/** Of the rows that wait for a late field. */
let waitingBytes: usize = 0;

/** A unit is the outermost open row that is no container. With `onReject`, its rows go or stay together. */
export namespace units {
  /** @setting */
  export let areHeld = false;
  /** How deep the open one is; 0 if there is none, or they are not held. */
  export let depth: usize = 0;
  /** The rows that have ended inside it. @notInKey There is no key while one is open. */
  export let first: Row | null = null;
  /** @temporary */
  export let last: Row | null = null;
}

export function resetRows(rowWriter: (row: Row) => void): void {
  writeRow = rowWriter;
  waitingBytes = units.depth = 0;
  units.areHeld = false;
  units.first = null;
}

export function addRowsToKey(): bool {
  return !waitingBytes && !units.depth;
}

export function holdUnits(): void {
  units.areHeld = true;
}


@inline
function write(row: Row): void {
  writeRow(row);
  row.scope.table.rowsWritten++;
  freeRow(row);
}

function writeOrWait(row: Row): void {
  const table = row.scope.table;
  if ((!row.scope.needsSettling || settle(row.scope, row.object)) && !table.firstWaiting) return write(row);
  if (table.firstWaiting) changetype<Row>(table.lastWaiting).link = row;
  else table.firstWaiting = changetype<usize>(row);
  table.lastWaiting = changetype<usize>(row);
  waitingBytes += row.weight = row.size - (row.limit - row.next) - 64;
  if (waitingBytes > limits.recordBytes) faultAtLevel(Fault.RecordLimit, null);
}

function writeWaiting(table: Table): void {
  while (table.firstWaiting) {
    const row = changetype<Row>(table.firstWaiting);
    if (!settle(row.scope, row.object)) return;
    table.firstWaiting = changetype<usize>(row.link);
    waitingBytes -= row.weight;
    write(row);
  }
}

/** Takes the row off the stack of its table's open ones. */
@inline
export function closeRow(row: Row): void {
  const outer = row.link;
  row.scope.open = changetype<usize>(outer);
  row.scope.table.openDepth = outer ? outer.depth : 0;
  row.link = null;
}

export function finishRow(row: Row): void {
  closeRow(row);
  if (row.scope.sources) keepContext(row);
  if (!units.depth) return writeOrWait(row);
  if (units.first) changetype<Row>(units.last).link = row;
  else units.first = row;
  units.last = row;
  settle(row.scope, row.object);
}

/** Writes the rows that have been held back, or with `isKept` false drops them. */
export function endUnit(isKept: bool): void {
  // A fault in any of them rejects all, so none is written before each has been looked at.
  for (let row = isKept ? units.first : null; row; row = row!.link) settle(row.scope, row.object);
  units.depth = 0;
  closeUnit();
  while (units.first) {
    const row = changetype<Row>(units.first);
    units.first = row.link;
    row.link = null;
    if (isKept) writeOrWait(row);
    else freeRow(row);
  }
}

/** At the end of an element, which may have been what some rows were waiting for. */
export function writeWaitingRows(): void {
  if (units.depth) return;
  context.hasNews = false;
  for (let table = program.tables; table; table = table!.next) writeWaiting(table);
}

/** Without fields, the records of the shape. */
export function rowsWritten(index: usize): f64 {
  if (!enabled(Setting.Fields)) return capture.records;
  let table = changetype<Table>(program.tables);
  while (table.index != index) table = changetype<Table>(table.next);
  return table.rowsWritten;
}
