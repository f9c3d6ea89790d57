import type { Options } from "../options/types.js";
import { checkOptionNames, indentOf } from "../options/validate.js";
import { documentConfig, recordsConfig } from "../read/config.js";
import { Reader } from "../read/reader.js";
import { JSON_TARGETS } from "../read/to-json.js";

/** A reader whose steps leave JSON, or with `options.select` NDJSON. */
export function jsonReader(options: Options = {}): Reader {
  checkOptionNames(options);
  const { select } = options;
  const config = select === undefined ? documentConfig(options) : recordsConfig(select, options);
  return new Reader(config, JSON_TARGETS[config.shape], select === undefined ? indentOf(options) : "");
}
