// The options that an outline gives a conversion, and what there is to say about them.
import { chooseRecords } from "../../infer/choose.js";
import { continuedFields } from "../../infer/drift/fields.js";
import { inferenceOfTable, type LeftOut, type TableInference } from "../../infer/infer-fields.js";
import { isCollection } from "../../infer/main-record.js";
import type { Outline } from "../../infer/outline.js";
import { withUnifiedPrefixes } from "../../infer/prefixes.js";
import { csvType, jsonType, narrowestType } from "../../infer/spelling/column-type.js";
import { inferenceOfTables, type TablesInference } from "../../infer/tables/infer-tables.js";
import { option, type Problem, text } from "../../surface/errors.js";
import type { Tables } from "../../surface/utilities.js";
import { type Conversion, formatOf } from "../convert/conversion.js";

export interface Inference {
  /** With its fields, or its tables. */
  conversion: Conversion;
  /** One of these two says what was found. */
  table?: TableInference;
  tables?: TablesInference;
  /** A warning for each thing that the one table leaves out. */
  losses: Problem[];
  /** A sentence for each difference from the earlier options. */
  changes: string[];
}

const TYPERS = { json: jsonType, csv: csvType, cells: narrowestType };
/** Further ones share a warning. */
const MOST_LOSSES = 10;

function lossOf(subject: string, what: string): Problem {
  return {
    code: "unmapped-content",
    subject,
    loses: true,
    what: [`The table leaves out ${what}`],
    advice: [text`${option("tables", "auto")} keeps everything, in linked tables`],
  };
}

function lossesOf(leftOut: readonly LeftOut[]): Problem[] {
  const describe = ({ name, count }: LeftOut): string =>
    name.includes("/")
      ? `${name} (${count.toLocaleString("en-US")} in all), which there is no room to give to every row`
      : `${count.toLocaleString("en-US")} <${name}> ${count === 1 ? "element" : "elements"}`;
  const rest = leftOut
    .slice(MOST_LOSSES)
    .map(({ name, count }) => `${name} (${count.toLocaleString("en-US")})`);
  const own = leftOut.slice(0, MOST_LOSSES).map((each) => lossOf(each.name, describe(each)));
  const more = rest.length > 40 ? `, and ${rest.length - 40} more` : "";
  return rest.length > 0 ? [...own, lossOf("*", `these too: ${rest.slice(0, 40).join(", ")}${more}`)] : own;
}

/** Where each of several documents is a record, as an invoice is, a fault in one rejects that document. */
function withRootsAsUnits(tables: Tables, outline: Outline): Tables {
  const { chains } = chooseRecords(withUnifiedPrefixes(outline));
  if (outline.documents < 2 || chains.some(isCollection)) return tables;
  return Object.fromEntries(Object.entries(tables).map(([name, { container, ...table }]) => [name, table]));
}

/**
 * Tables in the options are always last time's, and with `continues` so are fields. It throws a TypeError if there
 * is no element, or if `select` matches none.
 */
export function inferenceFrom(outline: Outline, conversion: Conversion, continues = false): Inference {
  const { options } = conversion;
  if (conversion.infersTables || options.tables !== undefined) {
    const tables = inferenceOfTables(outline, options.tables && options);
    const inferred = {
      ...options,
      unmapped: options.unmapped ?? tables.options.unmapped,
      tables:
        conversion.rejects && !options.tables
          ? withRootsAsUnits(tables.options.tables, outline)
          : tables.options.tables,
    };
    return {
      conversion: { ...conversion, options: inferred, infersTables: false },
      tables,
      losses: [],
      changes: tables.changes,
    };
  }
  const typer = TYPERS[formatOf(conversion).scannerOutput ?? "json"];
  const table = inferenceOfTable(outline, {
    select: options.select,
    nested: options.nested ?? "auto",
    typer,
  });
  const changes: string[] = [];
  const tell = (key: string, change: string): unknown => changes.push(`column ${key} ${change}`);
  // Otherwise the user's own fields come after the inferred ones, or in place of those with the same key.
  const fields =
    continues && options.fields
      ? continuedFields(options.fields, table.fields, table.record, tell)
      : { ...table.fields, ...options.fields };
  const inferred = { ...options, select: table.select, ...(table.nested && { nested: true }), fields };
  return {
    conversion: { ...conversion, options: inferred },
    table,
    losses: lossesOf(table.leftOut),
    changes,
  };
}
