// The `csv` option, and the header. assembly/output/csv.ts writes the rows by the same rules.
import { usageError } from "../../errors/problem.js";
import { option, text } from "../../errors/text.js";
import type { Options } from "../../options/types.js";
import { badOption, flagOf, isRecord, oneOf } from "../../options/validate.js";
import type { Column } from "./columns.js";
import type { TableLayout } from "./tables.js";

const FORMULA = /^(?![+-]\d+(\.\d+)?$)[=+\-@\t\r]/;
const NEEDS_QUOTES = /^(\\\.)?$|[",;\t\r\n]/;

export interface CsvLayout {
  delimiter: string;
  join: string | undefined;
  escapesFormulas: boolean;
  /** For each table, the byte-order mark and the header line, as far as they are wanted. */
  heads: string[];
  hasEscapedHeader: boolean;
}

const namesOf = (columns: Column[], start = ""): string[] =>
  columns.flatMap(({ key, isList, columns: inner }) =>
    inner && !isList ? namesOf(inner, `${start}${key}.`) : start + key,
  );

export function csvLayout(
  { csv = {}, fields, tables: named }: Options,
  tables: TableLayout[] = [],
): CsvLayout {
  if (fields === undefined && named === undefined)
    throw usageError(text`CSV needs ${option("fields")}, which names its columns`);
  if (!isRecord(csv)) throw badOption("csv", "an object", csv);
  const { delimiter = ",", join, header, bom, formulas, ...others } = csv;
  const [other] = Object.keys(others);
  if (other !== undefined)
    throw badOption("csv", "keyed by delimiter, header, bom, formulas and join", other);
  if (typeof delimiter !== "string" || !/^[^"\r\n\ud800-\udfff]$/u.test(delimiter)) {
    throw badOption("csv.delimiter", "one character other than a quote or a line end", delimiter);
  }
  if (join !== undefined && (typeof join !== "string" || join === ""))
    throw badOption("csv.join", "some text", join);
  const hasHeader = flagOf("csv.header", header, true);
  const mark = flagOf("csv.bom", bom) ? "\ufeff" : "";
  const escapesFormulas = oneOf("csv.formulas", formulas, ["escape", "keep"]) === "escape";
  let hasEscapedHeader = false;
  const heads = tables.map(({ name, columns }) => {
    if (!hasHeader) return mark;
    const seen = new Set<string>();
    const cells = namesOf(columns).map((column) => {
      if (seen.size === seen.add(column).size)
        throw badOption(
          named ? `tables.${name}.fields` : "fields",
          "keyed so that no two columns share a name",
          column,
        );
      const isFormula = escapesFormulas && FORMULA.test(column);
      hasEscapedHeader ||= isFormula;
      const cell = isFormula ? `'${column}` : column;
      return NEEDS_QUOTES.test(cell) || cell.includes(delimiter) ? `"${cell.replaceAll('"', '""')}"` : cell;
    });
    return `${mark}${cells.join(delimiter)}\n`;
  });
  return { delimiter, join, escapesFormulas, heads, hasEscapedHeader };
}
