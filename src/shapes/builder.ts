import type { Config } from "../read/config.js";
import type { Reader } from "../read/reader.js";
import { CompactBuilder } from "./compact.js";
import { RowBuilder } from "./rows.js";
import { TreeBuilder } from "./tree.js";

/** Makes values from one tape after another. */
export interface Builder {
  /** The finished records, or at the end the document. The caller may empty it. */
  readonly values: unknown[];
  read(reader: Reader): void;
}

export function builderFor(config: Config): Builder {
  if (config.fields) return new RowBuilder();
  return config.shape === "compact" ? new CompactBuilder(config) : new TreeBuilder(config);
}
