// Draws the list of the linked tables, and the first rows of a table under the names and types of its columns.
import { type Column, storedType, type TableLayout } from "../../../src/surface/reading.js";
import type { Format } from "../tasks.js";
import { byId, clipped, element, radio, reveal } from "./dom.js";

const CELL_LENGTH = 300;
const NUMERIC_TYPES = ["number", "integer", "decimal"];

export interface ListedTable {
  layout: TableLayout;
  /** Undefined where the user has changed which elements are its rows. */
  rows?: number;
  parents: string[];
}

let listed = "";

export function showTables(tables: ListedTable[], chosen: string, onPick: (name: string) => void): void {
  const body = byId<HTMLTableElement>("table-list").tBodies[0];
  const cells = tables.map(({ layout, rows, parents }) => [
    layout.name,
    rows?.toLocaleString("en-US") ?? "?",
    `${layout.columns.length}`,
    parents.join(", "),
  ]);
  // Drawing the same list again would take the keyboard's focus from it.
  if (listed !== JSON.stringify(cells)) {
    listed = JSON.stringify(cells);
    const lines = cells.map(([name, rows, columns, parents]) =>
      element(
        "tr",
        "",
        element(
          "td",
          "",
          element(
            "label",
            "",
            radio("table", name, () => onPick(name)),
            clipped(name),
          ),
        ),
        element("td", "number", rows),
        element("td", "number", columns),
        Object.assign(element("td", "faint", parents), { title: parents }),
      ),
    );
    body.replaceChildren(...lines);
  }
  for (const [index, choice] of body.querySelectorAll("input").entries()) {
    choice.checked = cells[index][0] === chosen;
    body.rows[index].classList.toggle("chosen", choice.checked);
    if (choice.checked) reveal(body.rows[index]);
  }
}

interface Leaf {
  keys: string[];
  column: Column;
}

/** As in the CSV, an object's fields are columns of their own, and a list is one. */
const leavesOf = (columns: Column[], above: string[] = []): Leaf[] =>
  columns.flatMap((column) => {
    const keys = [...above, column.key];
    return column.columns && !column.isList ? leavesOf(column.columns, keys) : [{ keys, column }];
  });

function typeOf({ type, columns, isList }: Column, to: Format): string {
  const { name, precision, scale } = to === "parquet" ? storedType(type) : type;
  const digits = precision === undefined ? "" : `(${precision}${scale === undefined ? "" : `,${scale}`})`;
  return isList ? `list of ${columns ? "object" : name}s${digits}` : name + digits;
}

function cellOf(row: unknown, keys: string[], alignment: string): HTMLElement {
  const value = keys.reduce((inner, key) => (inner as Record<string, unknown> | null)?.[key], row);
  if (value === null || value === undefined) return element("td", `faint ${alignment}`, "null");
  const text = (typeof value === "string" ? value : JSON.stringify(value)).slice(0, CELL_LENGTH);
  return Object.assign(element("td", alignment, text), { title: text });
}

export function showRows({ columns }: TableLayout, rows: unknown[], to: Format): void {
  const leaves = leavesOf(columns);
  const alignments = leaves.map(({ column }) =>
    !column.isList && NUMERIC_TYPES.includes(column.type.name) ? "number" : "",
  );
  const heads = leaves.map(({ keys, column }, index) => {
    const head = element(
      "th",
      alignments[index],
      element("span", "name", keys.join(".")),
      element("span", "type", typeOf(column, to)),
    );
    return Object.assign(head, { title: `${keys.join(".")}, from ${column.path}` });
  });
  const lines = rows.map((row) =>
    element("tr", "", ...leaves.map(({ keys }, index) => cellOf(row, keys, alignments[index]))),
  );
  byId("rows").replaceChildren(
    element("thead", "", element("tr", "", ...heads)),
    element("tbody", "", ...lines),
  );
}
