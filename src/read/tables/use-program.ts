// Gives a scanner the program for its next document.
import { ProgramFlag } from "../../../assembly/shared/tables.js";
import type { Scanner } from "../../wasm/scanner.js";
import { idPrefixOf } from "./id-prefix.js";
import { buildProgram, type Program, type ProgramSetup } from "./program.js";
import type { TableLayout } from "./tables.js";

/** Compiling hundreds of columns takes longer than reading a small file, so each scanner keeps its last program. */
const lastPrograms = new WeakMap<Scanner, Program & { key: string; layouts: TableLayout[] }>();

/** Equal fields give the same array of columns, so those need no deep comparison. */
const isSameTable = (
  { columns, ...rest }: TableLayout,
  { columns: others, ...otherRest }: TableLayout,
): boolean => columns === others && JSON.stringify(rest) === JSON.stringify(otherRest);

const areSameTables = (one: TableLayout[], other: TableLayout[]): boolean =>
  one === other ||
  (one.length === other.length && one.every((table, index) => isSameTable(table, other[index])));

export function useProgram(scanner: Scanner, setup: ProgramSetup): void {
  const { wasm } = scanner;
  const { tables: layouts, file } = setup;
  const key = JSON.stringify({ ...setup, tables: 0, columns: 0, file: file !== undefined });
  let program = lastPrograms.get(scanner);
  if (program?.key !== key || !areSameTables(program.layouts, layouts) || !wasm.hasProgram()) {
    wasm.clearProgram();
    program = { ...buildProgram(scanner, setup), key, layouts };
    lastPrograms.set(scanner, program);
  }
  program.layouts = layouts;
  const { root, flags, tables } = program;
  const idPrefix = flags & ProgramFlag.UsesIds ? scanner.internText(idPrefixOf(file ?? "")) : 0;
  wasm.useProgram(
    root,
    flags,
    tables,
    idPrefix,
    flags & ProgramFlag.UsesFile ? scanner.internText(file ?? "") : 0,
  );
}
