// A file's footer. hyparquet-writer takes the metadata of all row groups at once, but as objects those of a wide table
// would grow to hundreds of megabytes. So each group is spelled as it ends, and the bytes are joined into one list.
import { ByteWriter } from "hyparquet-writer/src/bytewriter.js";
import { writeMetadata } from "hyparquet-writer/src/metadata.js";
import type { FileMetadata, SchemaElement } from "./schema.js";

export type GroupMetadata = FileMetadata["row_groups"][number];

const CREATED_BY = "xmltape";
/** Longer minimums and maximums are shortened. */
const STATISTIC_BYTES = 64;
/** In Thrift, a list begins with a byte of its length and its type. A length of 15 or more follows as a varint. */
const STRUCT_TYPE = 12;
const LONG_LIST = 15;

/** Without the length that ends a footer. */
function spell(schema: SchemaElement[], rows: bigint, groups: GroupMetadata[]): Uint8Array {
  const writer = new ByteWriter();
  const metadata = { version: 1, created_by: CREATED_BY, schema, num_rows: rows, row_groups: groups };
  writeMetadata(writer, { ...metadata, metadata_length: 0 }, STATISTIC_BYTES);
  return writer.getBytes().subarray(0, -4);
}

/** What comes before the list of row groups, and what comes after it. */
function frame(schema: SchemaElement[], rows: bigint): [before: Uint8Array, after: Uint8Array] {
  const bytes = spell(schema, rows, []);
  const name = new TextEncoder().encode(CREATED_BY);
  // The empty list is one byte. After it come a field's header, a length, and the last text of the footer: this name.
  const list = bytes.findLastIndex((_, at) => name.every((byte, offset) => bytes[at + offset] === byte)) - 3;
  return [bytes.subarray(0, list), bytes.subarray(list + 1)];
}

export class Footer {
  private readonly groups: Uint8Array[] = [];
  private rows = 0n;
  private frameLengths: number[] | undefined;

  constructor(private readonly schema: SchemaElement[]) {}

  addGroup(group: GroupMetadata): void {
    this.frameLengths ??= frame(this.schema, 0n).map((part) => part.length);
    const [before, after] = this.frameLengths;
    this.groups.push(spell(this.schema, 0n, [group]).slice(before + 1, -after));
    this.rows += group.num_rows;
  }

  /** Its bytes, in pieces, up to the length that ends it. */
  pieces(): Uint8Array[] {
    const { groups } = this;
    const [before, after] = frame(this.schema, this.rows);
    // arrow-rs wants the type even of an empty list, which hyparquet-writer would leave out.
    const list = new ByteWriter(8);
    list.appendUint8((Math.min(groups.length, LONG_LIST) << 4) | STRUCT_TYPE);
    if (groups.length >= LONG_LIST) list.appendVarInt(groups.length);
    return [before, list.getBytes(), ...groups, after];
  }
}
