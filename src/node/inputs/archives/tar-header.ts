// Reads the headers of a tar archive as GNU tar does. The `tar` package departs from it in ways that lose content:
// it skips members of unknown types, takes sparse files for plain ones and ignores damaged pax records.
import { badData } from "../../system/errors.js";
import { nameFrom } from "../../system/system-path.js";
import { memberName } from "./member.js";

export const BLOCK_BYTES = 512;
/** Long names and pax records are kept in memory. */
const LARGEST_EXTENSION = 2 ** 24;

/** Where each field starts and ends. */
const FIELDS = {
  name: [0, 100],
  size: [124, 136],
  checksum: [148, 156],
  type: [156, 157],
  magic: [257, 263],
  prefix: [345, 500],
} as const;
/** In the header of a sparse file, and in each block that continues its map, this byte says that another follows. */
const MAP_GOES_ON = { header: 482, map: 504 };

/** What the types other than plain files are. As POSIX asks, an unknown type counts as a plain file. */
const UNREADABLE: Record<string, string | undefined> = {
  1: "a link",
  2: "a link",
  M: "the rest of a file that begins in another volume",
  S: "a sparse file",
};
/** Devices, folders, named pipes, the listings of folders, and the archive's label. */
const NO_FILES = "3456DV";
/** Links, devices and named pipes. */
const WITHOUT_DATA = "12346";

export interface TarEntry {
  name: string;
  /** The bytes of data that follow the header, without those that fill the last block. */
  size: number;
  isFile: boolean;
  /** What it is, if its data is not the file's content. */
  unreadableKind?: string;
}

/** Gives the next bytes of the archive, and fewer only at its end. */
export type Take = (length: number) => Buffer | Promise<Buffer>;

type Records = Map<string, Buffer>;

export const paddedSize = (size: number): number => Math.ceil(size / BLOCK_BYTES) * BLOCK_BYTES;

const fieldOf = (block: Buffer, name: keyof typeof FIELDS): Buffer =>
  block.subarray(FIELDS[name][0], FIELDS[name][1]);

function textOf(bytes: Buffer): string {
  const end = bytes.indexOf(0);
  return nameFrom(end < 0 ? bytes : bytes.subarray(0, end));
}

/** It is octal, or binary after a byte of 0x80. NaN for anything else. */
function numberOf(field: Buffer): number {
  if (field[0] === 0x80) return field.subarray(1).reduce((sum, byte) => sum * 256 + byte, 0);
  const match = /^ *([0-7]+)([ \0]|$)|^\0+$/.exec(field.toString("latin1"));
  return match ? Number.parseInt(match[1] ?? "0", 8) : Number.NaN;
}

function hasRightChecksum(block: Buffer): boolean {
  const field = fieldOf(block, "checksum");
  let sum = 0;
  for (let at = 0; at < BLOCK_BYTES; at++) sum += block[at];
  // The field itself counts as spaces.
  for (let at = 0; at < field.length; at++) sum += 0x20 - field[at];
  const stated = numberOf(field);
  // Some old programs add the bytes as signed numbers.
  return stated === sum || stated === sum - 256 * block.filter((byte) => byte >= 0x80).length;
}

function nameIn(block: Buffer): string {
  const isPosix = fieldOf(block, "magic").toString("latin1") === "ustar\0";
  const prefix = isPosix ? textOf(fieldOf(block, "prefix")) : "";
  return `${prefix && `${prefix}/`}${textOf(fieldOf(block, "name"))}`;
}

export class TarHeaders {
  /** The pax records that hold for all the members after them. */
  private readonly globalRecords: Records = new Map();

  constructor(
    private readonly take: Take,
    private readonly path: string,
  ) {}

  /** Reads up to the data of the next entry. Undefined at the block of zeros that ends the archive. */
  async next(): Promise<TarEntry | undefined> {
    let records: Records | undefined;
    let longName: Buffer | undefined;
    while (true) {
      const block = await this.takeAll(BLOCK_BYTES);
      if (block[0] === 0 && block.every((byte) => byte === 0)) {
        if (records || longName) throw this.bad("a member's header is missing");
        return undefined;
      }
      if (!hasRightChecksum(block)) throw this.bad("a header has a wrong checksum");
      const type = String.fromCharCode(block[FIELDS.type[0]]);
      if (!"LKxXg".includes(type)) return this.entryOf(block, type, records, longName);
      const size = numberOf(fieldOf(block, "size"));
      if (!(size <= LARGEST_EXTENSION)) throw this.bad("an extended header has a wrong size");
      const data = (await this.takeAll(paddedSize(size))).subarray(0, size);
      if (type === "L") longName = data;
      else if (type === "g") this.addRecords(data, this.globalRecords);
      else if (type !== "K") records = this.addRecords(data, new Map());
    }
  }

  private async entryOf(
    block: Buffer,
    type: string,
    records?: Records,
    longName?: Buffer,
  ): Promise<TarEntry> {
    const recordOf = (key: string): Buffer | undefined => records?.get(key) ?? this.globalRecords.get(key);
    const givenName = recordOf("GNU.sparse.name") ?? recordOf("path") ?? longName;
    const name = givenName ? textOf(givenName) : nameIn(block);
    const size = this.sizeOf(block, type, recordOf("size")?.toString("latin1"));
    // The oldest format marks a folder only by its name.
    const isFolder = name.endsWith("/") && !NO_FILES.includes(type);
    // Programs disagree on whether data follows such a header.
    if (size > 0 && (isFolder || WITHOUT_DATA.includes(type))) throw this.bad("a link or a folder has data");
    let mapGoesOn = type === "S" && block[MAP_GOES_ON.header];
    while (mapGoesOn) mapGoesOn = (await this.takeAll(BLOCK_BYTES))[MAP_GOES_ON.map];
    const isSparse = [...(records?.keys() ?? [])].some((key) => key.startsWith("GNU.sparse."));
    const isFile = !isFolder && !NO_FILES.includes(type);
    return { name: memberName(name), size, isFile, unreadableKind: UNREADABLE[isSparse ? "S" : type] };
  }

  private sizeOf(block: Buffer, type: string, record: string | undefined): number {
    const size = record === undefined ? numberOf(fieldOf(block, "size")) : Number(/^\d+$/.exec(record)?.[0]);
    if (!Number.isSafeInteger(size)) throw this.bad("a member's size is no number");
    // Some programs state the size that a folder, or the file of a hard link, has on the disk.
    return type === "5" || type === "1" ? 0 : size;
  }

  /** Each record is its own length in decimal, a space, `key=value` and a newline. */
  private addRecords(data: Buffer, records: Records): Records {
    const text = data.toString("latin1");
    const start = /(\d+) +([^=\n\0]*)=/y;
    for (let at = 0; at < text.length && text[at] !== "\0"; ) {
      start.lastIndex = at;
      const [, length, key] = start.exec(text) ?? [];
      at += Number(length);
      if (!(at > start.lastIndex) || text[at - 1] !== "\n") throw this.bad("a pax record is damaged");
      if (/^(path$|size$|GNU\.sparse\.)/.test(key)) records.set(key, data.subarray(start.lastIndex, at - 1));
    }
    return records;
  }

  private async takeAll(length: number): Promise<Buffer> {
    const bytes = await this.take(length);
    if (bytes.length < length) throw this.bad("unexpected end of file");
    return bytes;
  }

  private bad(reason: string): Error {
    return badData(this.path, "tar", reason);
  }
}
