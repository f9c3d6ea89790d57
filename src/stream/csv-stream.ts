import type { Fields } from "../options/fields.js";
import type { Options } from "../options/types.js";
import { signalOf } from "../options/validate.js";
import { refuseTables, selectionConfig } from "../read/converter.js";
import { csvLayout } from "../read/tables/csv.js";
import { CsvReader } from "../read/tables/csv-reader.js";
import { converterStream } from "./json-stream.js";

/** XML chunks in, UTF-8 CSV out: a header, and a row of `options.fields` for each match of `options.select`. */
export function csvStream(options: Options & { fields: Fields }): {
  readable: ReadableStream<Uint8Array>;
  writable: WritableStream<string | Uint8Array>;
} {
  refuseTables(options);
  const config = selectionConfig(options);
  const signal = signalOf(options);
  const layout = csvLayout(options, config.tables);
  return converterStream(new CsvReader(config, layout), signal, layout.heads[0]);
}
