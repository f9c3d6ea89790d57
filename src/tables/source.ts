// What `tableRows` and `writeTables` share: the check of their options, and the loop over a source.
import { type Converter, type ConverterSetup, openConverter, tableLayouts } from "../surface/reading.js";
import { readSource } from "../surface/streams.js";
import { badOption, type Options, signalOf, type Tables } from "../surface/utilities.js";

/** Options whose `tables` give the result its type. */
export type OptionsWithTables<T extends Tables> = Omit<Options, "tables" | "select" | "fields"> & {
  tables: T;
};

/** Throws a TypeError unless the options have tables and can be read with. */
export function tableNames(options: Options): string[] {
  if (options?.tables === undefined) throw badOption("tables", "an object of names and tables", undefined);
  return tableLayouts(options).map(({ name }) => name);
}

/** Yields what `take` makes of the output of each step. Those bytes are valid only until the next step. */
export function convertSource<T>(
  source: unknown,
  options: Options,
  output: ConverterSetup["output"],
  take: (bytes: Uint8Array, converter: Converter) => Iterable<T>,
): AsyncGenerator<T, void> {
  return readSource(
    source,
    signalOf(options),
    (charset) => openConverter(options, { output, charset }),
    (converter) => {
      const bytes = converter.takeOutput();
      return bytes.length > 0 ? take(bytes, converter) : [];
    },
  );
}
