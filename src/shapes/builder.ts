import type { Reader } from "../read/reader.js";

/** Makes values from one tape after another. */
export interface Builder {
  /** The finished records, or at the end the document. The caller may empty it. */
  readonly values: unknown[];
  read(reader: Reader): void;
}
