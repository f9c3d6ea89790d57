// The `csv` option, and the header. assembly/output/csv.ts writes the rows by the same rules.
import { Flag } from "../../assembly/shared/tape.js";
import { usageError } from "../errors/problem.js";
import { option, text } from "../errors/text.js";
import type { CsvOptions, Options } from "../options/types.js";
import { badOption, flagOf, isRecord, oneOf } from "../options/validate.js";
import { type FlatField, flattenFields } from "./fields.js";

const FORMULA = /^(?![+-]\d+(\.\d+)?$)[=+\-@\t\r]/;

export interface CsvLayout {
  delimiter: string;
  escapesFormulas: boolean;
  /** The byte-order mark and the header line, as far as they are wanted. */
  head: string;
  hasEscapedHeader: boolean;
}

function checked(csv: unknown = {}): Required<CsvOptions> {
  if (!isRecord(csv)) throw badOption("csv", "an object", csv);
  const { delimiter = ",", header, bom, formulas, ...others } = csv;
  const [other] = Object.keys(others);
  if (other !== undefined) throw badOption("csv", "keyed by delimiter, header, bom and formulas", other);
  if (typeof delimiter !== "string" || !/^[^"\r\n\ud800-\udfff]$/u.test(delimiter)) {
    throw badOption("csv.delimiter", "one character other than a quote or a line end", delimiter);
  }
  return {
    delimiter,
    header: flagOf("csv.header", header, true),
    bom: flagOf("csv.bom", bom),
    formulas: oneOf("csv.formulas", formulas, ["escape", "keep"]),
  };
}

function columnsOf(all: FlatField[], { link, count }: FlatField): string[] {
  return all
    .slice(link, link + count)
    .flatMap((field) =>
      (field.flags & (Flag.Object | Flag.Array)) === Flag.Object ? columnsOf(all, field) : field.label,
    );
}

export function csvLayout({ csv, fields }: Options): CsvLayout {
  if (fields === undefined) throw usageError(text`CSV needs ${option("fields")}, which names its columns`);
  const { delimiter, header, bom, formulas } = checked(csv);
  const escapesFormulas = formulas === "escape";
  const all = flattenFields(fields);
  const columns = header ? columnsOf(all, all[0]) : [];
  const seen = new Set<string>();
  const twice = columns.find((column) => seen.size === seen.add(column).size);
  if (twice !== undefined) throw badOption("fields", "keyed so that no two columns share a name", twice);
  const isFormula = (column: string): boolean => escapesFormulas && FORMULA.test(column);
  const cells = columns
    .map((column) => (isFormula(column) ? `'${column}` : column))
    .map((cell) =>
      /^$|["\r\n]/.test(cell) || cell.includes(delimiter) ? `"${cell.replaceAll('"', '""')}"` : cell,
    );
  const head = (bom ? "\ufeff" : "") + (header ? `${cells.join(delimiter)}\n` : "");
  return { delimiter, escapesFormulas, head, hasEscapedHeader: columns.some(isFormula) };
}
