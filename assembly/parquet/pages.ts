// Encodes and compresses a column's pages, and decides how long it keeps its dictionary.
import { Buffer } from "../base/buffer";
import { allocate } from "../base/heap";
import { freeBuffer, newBuffer } from "./buffers";
import { Column, PAGE_BYTES } from "./column";
import { Dictionary } from "./dictionary";
import { announcePage, announceStatistics } from "./host";
import { appendHybrid, bitWidth, packBits, putVarint } from "./rle";
import { ParquetCall, Storage } from "./shared";
import { compress, compressedBound } from "./snappy";

/** Past either of these, the rest of the column is plain. */
const DICTIONARY_BYTES: usize = 1000000;
const DICTIONARY_ENTRIES: u32 = 32000;
/** A smaller dictionary has seen too little to tell whether values repeat. */
const SAMPLE_BYTES: usize = 16384;
/** Finished pages lie end to end in slabs, as a block for each would be a third empty. */
const SLAB_BYTES: usize = 1 << 20;

/** The levels of the page that is being written, and its indexes or booleans. */
let head = changetype<Buffer>(0);
let slab: usize = 0;
let slabEnd: usize = 0;

export function resetPages(): void {
  head = newBuffer();
  slab = slabEnd = 0;
}

/** Compresses `head` and the plain values after it. */
function writePage(kind: ParquetCall, column: Column, count: usize, values: usize, length: usize): void {
  const room = compressedBound(head.length) + compressedBound(length);
  if (room > slabEnd - slab) {
    slab = allocate(max(room, SLAB_BYTES));
    slabEnd = slab + max(room, SLAB_BYTES);
  }
  const start = slab;
  const total = head.length + length;
  slab = compress(compress(putVarint(start, total), head.start, head.length), values, length);
  head.truncate(0);
  announcePage(kind, column.id, start, slab - start, count, total);
}

function appendLevels(levels: Buffer, highest: u32): void {
  if (!highest) return;
  const before = head.length;
  head.push(4);
  appendHybrid<u8>(head, levels, bitWidth(highest));
  store<u32>(head.start + before, head.length - before - 4);
}

function indexWidth(dictionary: Dictionary): u32 {
  return bitWidth(max<u32>(dictionary.count, 2) - 1);
}

function writeDataPage(column: Column): void {
  const count = column.definitions.length;
  const dictionary = column.dictionary;
  const indexes = column.indexes;
  appendLevels(column.repetitions, column.maxRepetition);
  appendLevels(column.definitions, column.maxDefinition);
  if (dictionary) {
    head.appendByte(indexWidth(dictionary));
    appendHybrid<u32>(head, indexes, indexWidth(dictionary));
    writePage(ParquetCall.IndexPage, column, count, 0, 0);
    column.hasIndexPage = true;
  } else {
    if (column.storage == Storage.Boolean) {
      const to = head.reserve(indexes.length / 32 + 8);
      head.end = packBits<u32>(to, indexes.start, indexes.end, 1);
    }
    writePage(ParquetCall.PlainPage, column, count, column.values.start, column.values.length);
    column.values.truncate(0);
  }
  column.definitions.truncate(0);
  column.repetitions.truncate(0);
  indexes.truncate(0);
}

/** Whether the first page has repeats enough. If it is not also the last, later pages may well have more. */
function isWorthKeeping(column: Column, dictionary: Dictionary, isLast: bool): bool {
  const size = dictionary.bytes.length;
  if (!isLast && size < SAMPLE_BYTES) return true;
  const indexBytes = isLast ? (<u64>(column.indexes.length / 4) * indexWidth(dictionary)) / 8 : 0;
  return size + indexBytes + column.plainBytes / 8 < column.plainBytes;
}

function dropDictionary(column: Column, dictionary: Dictionary): void {
  dictionary.free();
  freeBuffer(column.indexes);
  column.dictionary = null;
  column.byteLimit = PAGE_BYTES;
}

function replaceIndexesByValues(column: Column, dictionary: Dictionary): void {
  const values = newBuffer();
  values.reserve(<usize>column.plainBytes);
  for (let at = column.indexes.start; at < column.indexes.end; at += 4) {
    const start = dictionary.startOf(load<u32>(at));
    values.append(start, dictionary.startOf(load<u32>(at) + 1) - start);
  }
  dropDictionary(column, dictionary);
  column.values = values;
}

/** Call this only between rows, and with at least one level in the page. */
export function endPage(column: Column, isLast: bool): void {
  let dictionary = column.dictionary;
  if (dictionary && !column.hasIndexPage && !isWorthKeeping(column, dictionary, isLast)) {
    replaceIndexesByValues(column, dictionary);
    dictionary = null;
  }
  writeDataPage(column);
  if (!dictionary) return;
  const entries = dictionary.bytes;
  column.byteLimit = DICTIONARY_BYTES;
  if (isLast || entries.length >= DICTIONARY_BYTES || dictionary.count >= DICTIONARY_ENTRIES) {
    writePage(ParquetCall.DictionaryPage, column, dictionary.count, entries.start, entries.length);
    dropDictionary(column, dictionary);
  }
}

/** Ends the column's part of a row group that has rows. A page ends only when a row follows, so one is open. */
export function endColumn(column: Column): void {
  endPage(column, true);
  announceStatistics(column.id, column.minimum, column.maximum, column.nulls);
}
