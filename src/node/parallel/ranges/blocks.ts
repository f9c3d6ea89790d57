// The scanner's blocks of rows, where output is cut or resumed.
import { blocksOf } from "../../../surface/reading.js";
import type { Sink } from "../../outputs/sink.js";

/** The table, the number of rows and the number of bytes, each a little-endian u32. */
const HEADER_BYTES = 12;
const LENGTH_AT = 8;

function blockOf(table: number, rows: number, bytes: Uint8Array): Buffer {
  const header = Buffer.alloc(HEADER_BYTES);
  for (const [index, value] of [table, rows, bytes.length].entries()) header.writeUInt32LE(value, 4 * index);
  return Buffer.concat([header, bytes]);
}

/** Takes blocks that are cut anywhere, as when they are read from a file, and passes on whole ones. */
export function inWholeBlocks(sink: Sink): Sink {
  let waiting: Buffer[] = [];
  let missing = HEADER_BYTES;
  return (piece) => {
    waiting.push(Buffer.from(piece));
    missing -= piece.length;
    if (missing > 0) return;
    const bytes = Buffer.concat(waiting);
    let start = 0;
    while (true) {
      const hasHeader = start + HEADER_BYTES <= bytes.length;
      const end = start + HEADER_BYTES + (hasHeader ? bytes.readUInt32LE(start + LENGTH_AT) : 0);
      missing = end - bytes.length;
      if (missing > 0) break;
      start = end;
    }
    waiting = [bytes.subarray(start)];
    sink(bytes.subarray(0, start));
  };
}

/** `counts` has two cells for each table: its bytes and its rows. */
export function countBlocks(bytes: Uint8Array, counts: Float64Array): void {
  for (const block of blocksOf(bytes)) {
    counts[2 * block.table] += block.bytes.length;
    counts[2 * block.table + 1] += block.rows;
  }
}

/**
 * Leaves out the first rows of each table, as many as `countBlocks` has counted. The tables must be counted apart,
 * since two readers put the same rows into different blocks.
 */
export function skippingRows(counts: Float64Array, sink: Sink): Sink {
  const left = counts.slice();
  return (blocks) => {
    if (left.every((count) => count === 0)) return sink(blocks);
    for (const { table, rows, bytes } of blocksOf(blocks)) {
      const skippedBytes = Math.min(left[2 * table], bytes.length);
      const skippedRows = Math.min(left[2 * table + 1], rows);
      left[2 * table] -= skippedBytes;
      left[2 * table + 1] -= skippedRows;
      if (skippedRows < rows) sink(blockOf(table, rows - skippedRows, bytes.subarray(skippedBytes)));
    }
  };
}
