import type { Reader } from "../read/reader.js";
import { decodeUtf8 } from "../wasm/strings.js";
import type { Builder } from "./builder.js";

/** Makes the rows of `fields` from their JSON, which gives strings that keep nothing else of the document alive. */
export class RowBuilder implements Builder {
  readonly values: unknown[] = [];

  read(reader: Reader): void {
    const lines = reader.takeOutput();
    if (lines.length === 0) return;
    for (const line of decodeUtf8(lines.subarray(0, -1)).split("\n")) this.values.push(JSON.parse(line));
  }
}
