// Lays pages out as a Parquet file. hyparquet-writer spells their headers and the footer.
import type { ByteWriter } from "hyparquet-writer/src/bytewriter.js";
import { writePageHeader } from "hyparquet-writer/src/datapage.js";
import type { Sink } from "../format.js";
import { Footer, type GroupMetadata } from "./footer.js";
import type { Chunk, Page, RowGroup } from "./pages.js";
import type { Schema } from "./schema.js";

type ChunkMetadata = NonNullable<GroupMetadata["columns"][number]["meta_data"]>;

/** "PAR1", with which a file begins and ends. */
const MAGIC = 0x31524150;
/** Small pages are gathered to this size, as each call of a sink may be one of the system. */
const SMALLEST_WRITE = 2 ** 18;

export class ParquetFile {
  private readonly footer: Footer;
  private offset = 0;

  /** `output` is empty between calls, so the files of all tables may share it. */
  constructor(
    readonly schema: Schema,
    private readonly sink: Sink,
    private readonly output: ByteWriter,
  ) {
    this.footer = new Footer(schema.elements);
  }

  /** `memory` holds the group's pages. */
  writeGroup({ rows, chunks }: RowGroup, memory: Uint8Array): void {
    this.resume();
    const start = this.output.offset;
    const columns = chunks.map((chunk) => this.writeChunk(chunk, memory));
    this.footer.addGroup({
      columns: columns.map((meta_data) => ({ file_offset: 0n, meta_data })),
      num_rows: BigInt(rows),
      total_byte_size: columns.reduce((total, column) => total + column.total_uncompressed_size, 0n),
      total_compressed_size: BigInt(this.output.offset - start),
      file_offset: BigInt(start),
    });
    this.flush();
  }

  writeFooter(): void {
    this.resume();
    const start = this.output.offset;
    for (const piece of this.footer.pieces()) this.append(piece);
    this.output.appendUint32(this.output.offset - start);
    this.output.appendUint32(MAGIC);
    this.flush();
  }

  private resume(): void {
    this.output.offset = this.offset;
    if (this.offset === 0) this.output.appendUint32(MAGIC);
  }

  private append(bytes: Uint8Array): void {
    this.output.appendBytes(bytes);
    if (this.output.index >= SMALLEST_WRITE) this.flush();
  }

  private flush(): void {
    const { output } = this;
    if (output.index > 0) this.sink(output.getBytes());
    output.index = 0;
    this.offset = output.offset;
  }

  private writeChunk(chunk: Chunk, memory: Uint8Array): ChunkMetadata {
    const { leaf, dictionary, pages } = chunk;
    const start = this.output.offset;
    let savedBytes = dictionary ? this.writePage(dictionary, memory, true) : 0;
    const dataStart = this.output.offset;
    for (const page of pages) savedBytes += this.writePage(page, memory, false);
    const length = this.output.offset - start;
    return {
      type: leaf.element.type as ChunkMetadata["type"],
      encodings: dictionary ? ["PLAIN", "RLE", "RLE_DICTIONARY"] : ["PLAIN", "RLE"],
      path_in_schema: leaf.path,
      codec: "SNAPPY",
      num_values: BigInt(pages.reduce((total, page) => total + page.count, 0)),
      total_uncompressed_size: BigInt(length + savedBytes),
      total_compressed_size: BigInt(length),
      data_page_offset: BigInt(dataStart),
      dictionary_page_offset: dictionary && BigInt(start),
      statistics: { min_value: chunk.minimum, max_value: chunk.maximum, null_count: BigInt(chunk.nulls) },
    };
  }

  /** Returns the number of bytes that compression saved. */
  private writePage(page: Page, memory: Uint8Array, isDictionary: boolean): number {
    const values = { num_values: page.count, encoding: page.isIndexed ? "RLE_DICTIONARY" : "PLAIN" } as const;
    const levels = { definition_level_encoding: "RLE", repetition_level_encoding: "RLE" } as const;
    writePageHeader(this.output, {
      type: isDictionary ? "DICTIONARY_PAGE" : "DATA_PAGE",
      uncompressed_page_size: page.uncompressedLength,
      compressed_page_size: page.length,
      dictionary_page_header: isDictionary ? values : undefined,
      data_page_header: isDictionary ? undefined : { ...values, ...levels },
    });
    this.append(memory.subarray(page.start, page.start + page.length));
    return page.uncompressedLength - page.length;
  }
}
