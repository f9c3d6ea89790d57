import { csv } from "./csv.js";
import type { Format } from "./format.js";
import { json } from "./json.js";
import { parquet } from "./parquet.js";
import { xml } from "./xml.js";

/** By the value of the option `to`. The first is the default. */
export const FORMATS = {
  json,
  csv,
  parquet,
  xml,
} satisfies Record<string, Format>;

export type FormatName = keyof typeof FORMATS;

export const FORMAT_NAMES = Object.keys(FORMATS) as FormatName[];
