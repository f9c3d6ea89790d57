// Reads the output that assembly/output/blocks.ts has grouped by table.
import { RowLayout } from "../../../assembly/shared/tables.js";

/** Whole rows of one table. */
export interface Block {
  /** Its index in the options. */
  table: number;
  rows: number;
  bytes: Uint8Array;
}

/** The output must hold whole blocks. Each is a view of it. */
export function* blocksOf(output: Uint8Array): Generator<Block, void> {
  const view = new DataView(output.buffer, output.byteOffset, output.length);
  for (let at = 0; at < output.length; ) {
    const start = at + RowLayout.BlockHeaderBytes;
    const table = view.getUint32(at, true);
    const rows = view.getUint32(at + 4, true);
    at = start + view.getUint32(at + 8, true);
    yield { table, rows, bytes: output.subarray(start, at) };
  }
}
