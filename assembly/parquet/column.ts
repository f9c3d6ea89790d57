// A column of a row group, with the values of the page that is being filled.
import { Buffer } from "../base/buffer";
import { allocateZeroed } from "../base/heap";
import { newBuffer } from "./buffers";
import { Dictionary } from "./dictionary";
import { Storage } from "./shared";

/** A page ends at the first row after so many values or bytes. Small pages stay in the cache, and many fit in memory. */
export const PAGE_VALUES: usize = 16000;
export const PAGE_BYTES: usize = 120000;


@unmanaged
export class Column {
  /** Its place among the columns of all tables. */
  id: i32;
  storage: Storage;
  scale: i32;
  /** How many optional objects and lists lie on its path, itself included. A value that is present has this level. */
  maxDefinition: u32;
  /** How many of those are lists. */
  maxRepetition: u32;
  /** A byte for each value or null of the page. */
  definitions: Buffer;
  /** The same, in a column that is inside a list. */
  repetitions: Buffer;
  /** The page's values in the plain encoding; while there is a dictionary, its entries. */
  values: Buffer;
  /** The page's dictionary indexes, or its booleans, each a u32. */
  indexes: Buffer;
  dictionary: Dictionary | null;
  /** What the indexed values would take in the plain encoding. */
  plainBytes: u64;
  /** A page refers to the dictionary, which must therefore be written. */
  hasIndexPage: bool;
  /** The length of `values` at which the page ends. */
  byteLimit: usize;
  minimum: usize;
  maximum: usize;
  nulls: usize;
  hasCutTime: bool;

  static create(id: i32, storage: Storage, scale: i32, maxDefinition: u32, maxRepetition: u32): Column {
    const column = changetype<Column>(allocateZeroed(offsetof<Column>()));
    column.id = id;
    column.storage = storage;
    column.scale = scale;
    column.maxDefinition = maxDefinition;
    column.maxRepetition = maxRepetition;
    column.definitions = newBuffer();
    column.repetitions = newBuffer();
    column.values = newBuffer();
    column.indexes = newBuffer();
    if (storage != Storage.Boolean) column.dictionary = Dictionary.create(column.values);
    column.byteLimit = PAGE_BYTES;
    return column;
  }
}
