// Drives the WebAssembly module of assembly/parquet, which turns cells into compressed pages.
import { Bound, ParquetCall, type Repetition, Storage } from "../../../assembly/parquet/shared.js";
import source from "../../../build/parquet.wasm";
import { errorFrom } from "../../surface/errors.js";
import { decodeUtf8, Instance, Pool } from "../../surface/wasm.js";
import type { Leaf, SchemaField } from "./schema.js";

interface Exports {
  memory: WebAssembly.Memory;
  reset(): void;
  heapSize(): number;
  addTable(): number;
  addField(parent: number, repetition: Repetition): number;
  addColumn(field: number, id: number, storage: Storage, scale: number): void;
  reserveCells(length: number): number;
  addRows(table: number, count: number): void;
  endColumns(table: number): void;
}

/** Compressed bytes in the module's memory. */
export interface Page {
  start: number;
  length: number;
  uncompressedLength: number;
  /** Its values and nulls; for a dictionary, its entries. */
  count: number;
  isIndexed: boolean;
}

type Statistic = boolean | number | bigint | Uint8Array;

/** A column's part of a row group. */
export interface Chunk {
  leaf: Leaf;
  dictionary?: Page;
  pages: Page[];
  nulls: number;
  minimum?: Statistic;
  maximum?: Statistic;
}

/** A row group that is being filled. */
export interface RowGroup {
  address: number;
  rows: number;
  chunks: Chunk[];
}

const pool = new Pool(() => new PageEncoder());

/** Holds an open row group for each table that has had rows since `clear`. */
export class PageEncoder {
  private readonly instance = new Instance<Exports>(source, (...call) => {
    this.answer(...call);
    return 0;
  });
  /** Those of all the row groups, by the ids that the module knows them by. */
  private chunks: Chunk[] = [];
  private onCutTime: ((leaf: Leaf, time: string) => void) | undefined;

  static acquire(onCutTime: (leaf: Leaf, time: string) => void): PageEncoder {
    const encoder = pool.acquire();
    encoder.onCutTime = onCutTime;
    encoder.instance.wasm.reset();
    return encoder;
  }

  release(): void {
    this.onCutTime = undefined;
    this.chunks = [];
    pool.release(this);
  }

  get bytes(): Uint8Array {
    return this.instance.bytes;
  }

  /** The memory that all the open row groups take. */
  get heldBytes(): number {
    return this.instance.wasm.heapSize();
  }

  /** Drops all row groups, with their pages. */
  clear(): void {
    this.chunks = [];
    this.instance.wasm.reset();
  }

  openGroup(fields: SchemaField[]): RowGroup {
    const first = this.chunks.length;
    const address = this.instance.wasm.addTable();
    this.declare(address, fields);
    return { address, rows: 0, chunks: this.chunks.slice(first) };
  }

  addRows(group: RowGroup, rows: number, cells: Uint8Array): void {
    const at = this.instance.wasm.reserveCells(cells.length);
    this.instance.writeBytes(cells, at);
    this.instance.wasm.addRows(group.address, rows);
    group.rows += rows;
  }

  /** Completes the group's chunks. */
  closeGroup(group: RowGroup): void {
    this.instance.wasm.endColumns(group.address);
  }

  private declare(parent: number, fields: SchemaField[]): void {
    const { wasm } = this.instance;
    for (const { repetition, leaf, fields: inner } of fields) {
      const field = wasm.addField(parent, repetition);
      this.declare(field, inner);
      if (!leaf) continue;
      wasm.addColumn(field, this.chunks.length, leaf.storage, leaf.element.scale ?? 0);
      this.chunks.push({ leaf, pages: [], nulls: 0 });
    }
  }

  /** assembly/parquet/host.ts says what `a` and `b` are in each call. */
  private answer(call: ParquetCall, start: number, length: number, id: number, a: number, b: number): void {
    const chunk = this.chunks[id];
    switch (call) {
      case ParquetCall.PlainPage:
      case ParquetCall.IndexPage:
      case ParquetCall.DictionaryPage: {
        const isIndexed = call === ParquetCall.IndexPage;
        const page = { start, length, count: a, uncompressedLength: b, isIndexed };
        if (call === ParquetCall.DictionaryPage) chunk.dictionary = page;
        else chunk.pages.push(page);
        break;
      }
      case ParquetCall.Statistics:
        chunk.nulls = b;
        if (start === 0) break;
        chunk.minimum = this.statisticAt(start, chunk.leaf.storage);
        chunk.maximum = this.statisticAt(a, chunk.leaf.storage);
        // The format asks for -0 as a minimum of zero, since readers differ on which zero is less.
        if (chunk.leaf.storage === Storage.Double && chunk.minimum === 0) chunk.minimum = -0;
        break;
      case ParquetCall.ParseDouble:
        this.instance.floats(a, 1)[0] = Number(this.textAt(start, length));
        break;
      case ParquetCall.CutTime:
        this.onCutTime?.(chunk.leaf, this.textAt(start, length));
        break;
      case ParquetCall.UnexpectedNull:
        throw new Error("A field that Parquet stores as required has no value.");
      default:
        throw errorFrom({ code: "too-large", what: ["A row is too large to be written as Parquet"] });
    }
  }

  private textAt(start: number, length: number): string {
    return decodeUtf8(this.bytes.subarray(start, start + length));
  }

  /** Reads a value in the plain encoding. hyparquet-writer takes a bigint as a decimal that is already scaled. */
  private statisticAt(at: number, storage: Storage): Statistic {
    const view = new DataView(this.bytes.buffer, at);
    switch (storage) {
      case Storage.Text:
        return this.bytes.slice(at + 4, at + 4 + Math.min(view.getUint32(0, true), Bound.TextBytes));
      case Storage.Boolean:
        return view.getUint8(0) === 1;
      case Storage.Double:
        return view.getFloat64(0, true);
      case Storage.Date:
        return view.getInt32(0, true);
      case Storage.Decimal32:
        return BigInt(view.getInt32(0, true));
      case Storage.Decimal128:
        return (view.getBigInt64(0) << 64n) | view.getBigUint64(8);
      default:
        return view.getBigInt64(0, true);
    }
  }
}
