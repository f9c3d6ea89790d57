// The rows of several tables leave as one stream of bytes, in blocks that each hold the rows of one table.
import { Buffer, BUFFER } from "../base/buffer";
import { copyBytes } from "../base/bytes";
import { RowLayout } from "../shared/tables";
import { program, Table } from "../tables/program";

/** For each row in the output, its table and its length. @notInKey It describes the output. */
const rows = changetype<Buffer>(memory.data(BUFFER));
/** @temporary */
const blocks = changetype<Buffer>(memory.data(BUFFER));
/** For each table, a block's header and then where its next row goes. @temporary */
const headers = changetype<Buffer>(memory.data(BUFFER));

export function resetBlocks(): void {
  rows.truncate(0);
}

export function noteRow(table: usize, length: usize): void {
  store<u64>(rows.pushInline(8), ((<u64>length) << 32) | table);
}

/** Sorts the rows that have been noted, which start here, by table. */
export function asBlocks(at: usize): Buffer {
  // The last table comes first in the list.
  const size = 16 * (changetype<Table>(program.tables).index + 1);
  headers.truncate(0);
  memory.fill(headers.push(size), 0, size);
  for (let row = rows.start; row < rows.end; row += 8) {
    const header = headers.start + 16 * load<usize>(row);
    store<v128>(header, i32x4.add(load<v128>(header), i32x4(0, 1, load<i32>(row, 4), 0)));
  }
  blocks.truncate(0);
  for (let header = headers.start; header < headers.end; header += 16) {
    if (!load<u32>(header, 4)) continue;
    store<usize>(header, (header - headers.start) >> 4);
    store<usize>(header, blocks.length + RowLayout.BlockHeaderBytes, 12);
    store<v128>(blocks.push(RowLayout.BlockHeaderBytes + load<usize>(header, 8)), load<v128>(header));
  }
  for (let row = rows.start; row < rows.end; row += 8) {
    const header = headers.start + 16 * load<usize>(row);
    const length = load<usize>(row, 4);
    const to = blocks.start + load<usize>(header, 12);
    // The copy may write a vector past its end, where the next block may already stand.
    const after = load<v128>(to + length);
    copyBytes(to, at, length);
    store<v128>(to + length, after);
    store<usize>(header, load<usize>(header, 12) + length, 12);
    at += length;
  }
  rows.truncate(0);
  return blocks;
}
