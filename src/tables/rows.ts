import type { Source } from "../surface/streams.js";
import type { Row, Tables } from "../surface/utilities.js";
import { decodeUtf8 } from "../surface/wasm.js";
import { convertSource, type OptionsWithTables, tableNames } from "./source.js";

/** A row with the name of its table. Testing `table` narrows the type of `row`. */
export type TableRow<T extends Tables = Tables> = {
  [Name in keyof T & (string | number)]: { table: `${Name}`; row: Row<T[Name]["fields"]> };
}[keyof T & (string | number)];

/**
 * The rows of all the tables, each as soon as its element has ended, in flat memory. Leaving the loop releases the
 * source. After the rows that precede an error, the loop throws it.
 */
export function tableRows<const T extends Tables>(
  source: Source,
  options: OptionsWithTables<T>,
): AsyncIterableIterator<TableRow<T>> {
  tableNames(options);
  return convertSource(source, options, "rows", (lines) =>
    decodeUtf8(lines.subarray(0, -1))
      .split("\n")
      .map((line): TableRow<T> => JSON.parse(line)),
  );
}
