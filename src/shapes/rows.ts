import type { Reader } from "../read/reader.js";
import type { Builder } from "./builder.js";

/** Makes the rows of `fields` from their JSON, which gives strings that keep nothing else of the document alive. */
export class RowBuilder implements Builder {
  readonly values: unknown[] = [];

  read(reader: Reader): void {
    // A piece of one JSON array: it may start with the bracket or a comma, and the last one ends the array.
    const piece = reader.scanner.decode(reader.takeOutput());
    const rows = piece.slice(piece[0] === "{" ? 0 : 1, reader.finished ? -1 : undefined);
    for (const row of JSON.parse(`[${rows}]`)) this.values.push(row);
  }
}
