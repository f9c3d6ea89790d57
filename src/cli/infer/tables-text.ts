// The linked tables, as --inspect and the note of --tables auto show them.
import type { TableSummary } from "../../infer/tables/infer-tables.js";

const MOST_SHOWN = 60;

export const numeral = (count: number | undefined): string => count?.toLocaleString("en-US") ?? "";

const counted = (count: number, noun: string): string => `${numeral(count)} ${noun}${count === 1 ? "" : "s"}`;

/** As in `3 tables with 1,204 rows`. */
export const describeTables = (tables: readonly TableSummary[]): string =>
  `${counted(tables.length, "table")} with ${counted(
    tables.reduce((sum, { rows }) => sum + rows, 0),
    "row",
  )}`;

/** A line for each, under a heading. */
export function tableLines(tables: readonly TableSummary[]): string[] {
  const rows = tables
    .slice(0, MOST_SHOWN)
    .map(({ name, rows, columns, parents }) => [name, numeral(rows), numeral(columns), parents.join(", ")]);
  rows.unshift(["table", "rows", "columns", "parent"]);
  const widths = [0, 1, 2].map((column) => Math.max(...rows.map((row) => row[column].length)));
  const lines = rows.map(([name, count, columns, parents]) =>
    [name.padEnd(widths[0]), count.padStart(widths[1]), columns.padStart(widths[2]), parents]
      .join("  ")
      .trimEnd(),
  );
  return tables.length > MOST_SHOWN ? [...lines, `… ${tables.length - MOST_SHOWN} more`] : lines;
}
