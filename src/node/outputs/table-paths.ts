// With tables, an output is a file for each of them, and its path has a placeholder for the table's name.
import { join, relative } from "node:path";
import { type Conversion, hasOneTable, hasTables } from "../convert/conversion.js";

export const TABLE = "{table}";

export interface OutputName {
  output: string;
  /** Given where `output` lies in the folder `{table}` inside this one. Any other `{table}` is then just a name. */
  outDir?: string;
}

/** Tables may be named after the elements of an input, so no name may lead to another folder. */
function fileNameOf(table: string): string {
  if (/^[. ]*$|[/\\\0]/.test(table))
    throw new TypeError(`The table ${JSON.stringify(table)} needs a name that a file can have`);
  return process.platform === "win32" ? table.replaceAll(":", "_") : table;
}

/** One for each table, in order; none while they have yet to be inferred. Throws a TypeError if tables would share one. */
export function pathsFor({ output, outDir }: OutputName, conversion: Conversion): string[] {
  if (!hasTables(conversion)) return [output];
  if (!output.includes(TABLE)) {
    if (hasOneTable(conversion)) return [output];
    throw new TypeError(`Each table needs a file of its own, so ${output} must have ${TABLE} in its name`);
  }
  const names = conversion.infersTables ? [] : Object.keys(conversion.options.tables ?? {}).map(fileNameOf);
  if (outDir === undefined) return names.map((name) => output.split(TABLE).join(name));
  const rest = relative(join(outDir, TABLE), output);
  return names.map((name) => join(outDir, name, rest));
}
