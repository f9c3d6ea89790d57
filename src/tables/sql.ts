// CREATE TABLE statements for the CSV of tables, in what PostgreSQL, DuckDB and SQLite have in common.
import { usageError } from "../surface/errors.js";
import { type Column, type ColumnType, storedType, tableLayouts } from "../surface/reading.js";
import { describe, type Tables } from "../surface/utilities.js";

const TYPES: Readonly<Record<ColumnType["name"], string>> = {
  string: "TEXT",
  xml: "TEXT",
  number: "DOUBLE PRECISION",
  boolean: "BOOLEAN",
  integer: "BIGINT",
  decimal: "DECIMAL",
  date: "DATE",
  datetime: "TIMESTAMP",
  timestamp: "TIMESTAMPTZ",
};

/** PostgreSQL cuts a longer name. */
const NAME_BYTES = 63;
/** PostgreSQL has columns of these names in every table. */
const SYSTEM_COLUMNS = ["tableoid", "xmin", "cmin", "xmax", "cmax", "ctid"];

interface SqlColumn {
  name: string;
  type: string;
}

function sqlType(type: ColumnType): string {
  const { name, precision, scale } = storedType(type);
  return name === "decimal" ? `${TYPES[name]}(${precision}, ${scale})` : TYPES[name];
}

/** The columns as CSV has them: an object's fields side by side, and a list in one cell. */
function flatten(columns: readonly Column[], prefix = "", isAlwaysThere = true): SqlColumn[] {
  return columns.flatMap((column) => {
    const name = prefix + column.key;
    const isRequired = isAlwaysThere && column.required;
    // A list is JSON, or with `csv.join` any text.
    if (column.isList) return { name, type: "TEXT" };
    if (column.columns) return flatten(column.columns, `${name}.`, isRequired);
    return { name, type: sqlType(column.type) + (isRequired ? " NOT NULL" : "") };
  });
}

function cutTo(bytes: number, name: string): string {
  return name.slice(0, new TextEncoder().encodeInto(name, new Uint8Array(bytes)).read);
}

/** DuckDB and SQLite ignore the case of ASCII letters, even in quotes. */
const folded = (name: string): string => name.replace(/[A-Z]/g, (letter) => letter.toLowerCase());

/** The names, changed only where a database would refuse one. CSV loads by position, so that is safe. */
function usableNames(names: string[], isReserved: (name: string) => boolean): string[] {
  const taken = new Set<string>();
  const claim = (name: string): boolean => !isReserved(name) && taken.size < taken.add(folded(name)).size;
  const clean = (name: string): string => name.replace(/[\p{Cc}\p{Cs}]/gu, "_") || "_";
  // Names that can stay go first, so that no changed name takes the place of one.
  const stays = names.map((name) => cutTo(NAME_BYTES, clean(name)) === name && claim(name));
  return names.map((name, index) => {
    if (stays[index]) return name;
    for (let count = 1; ; count++) {
      const suffix = count > 1 ? `_${count}` : "";
      const base = (isReserved(clean(name) + suffix) ? "_" : "") + clean(name);
      const candidate = cutTo(NAME_BYTES - suffix.length, base) + suffix;
      if (claim(candidate)) return candidate;
    }
  });
}

const quoted = (name: string): string => `"${name.replaceAll('"', '""')}"`;

/** JSON has no line end, so the name cannot leave the comment. */
const remark = (given: string, used: string): string =>
  given === used ? "" : ` -- renamed from ${JSON.stringify(given)}`;

function columnLines(columns: SqlColumn[]): string {
  const names = usableNames(
    columns.map(({ name }) => name),
    (name) => SYSTEM_COLUMNS.includes(name),
  );
  return columns
    .map(({ name, type }, index) => {
      const comma = index < columns.length - 1 ? "," : "";
      return `  ${quoted(names[index])} ${type}${comma}${remark(name, names[index])}\n`;
    })
    .join("");
}

/** A `CREATE TABLE` statement for each table, with the columns of its CSV. PostgreSQL, DuckDB and SQLite accept them. */
export function tablesSql(tables: Tables): string {
  const layouts = tableLayouts({ tables });
  const names = usableNames(
    layouts.map(({ name }) => name),
    (name) => /^sqlite_/i.test(name),
  );
  return layouts
    .map(({ name, columns }, index) => {
      const flat = flatten(columns);
      if (flat.length === 0)
        throw usageError([`SQL needs a column, and the table ${describe(name)} has none`]);
      const start = `CREATE TABLE ${quoted(names[index])} (${remark(name, names[index])}`;
      return `${start}\n${columnLines(flat)});\n`;
    })
    .join("\n");
}
