// The members of a zip. Their data is read here, in large chunks, and checked against its CRC, which yauzl leaves
// undone.
import { closeSync } from "node:fs";
import type { Entry, LocalFileHeader, ZipFile } from "yauzl";
import { crc32 } from "../../system/crc32.js";
import { BAD_ARCHIVE, badData, cannot } from "../../system/errors.js";
import type { Monitor } from "../../system/monitor.js";
import { Chunks, fileChunks } from "../chunks.js";
import { decompress } from "../compression/decompress.js";
import { inflate } from "../compression/inflate.js";
import type { Compression } from "../signatures.js";
import { isWorthThread, type OpenInput, type Resources } from "../source.js";
import { copyToFile } from "../stored.js";
import { type Member, memberName, unreadable } from "./member.js";
import { entriesOf, nameOf, openZip } from "./zip-directory.js";
import { findDirectory, type ZipDirectory } from "./zip-end.js";

interface Archive {
  descriptor: number;
  directory: ZipDirectory;
  zip: ZipFile;
  /** Counts the bytes as progress. */
  counter?: Monitor;
  jobs?: number;
}

const STORED = 0;
const DEFLATED = 8;
const OTHER_METHODS: Readonly<Record<number, Compression>> = { 12: "bzip2", 93: "zstd", 95: "xz" };
/** The type in the Unix mode, which is the upper half of the attributes. */
const isLink = ({ externalFileAttributes }: Entry): boolean => externalFileAttributes >>> 28 === 0o12;

const SIZES_FOLLOW_DATA = 8;
const SIZE_IS_IN_ZIP64 = 0xffffffff;

/** unzip goes by a member's own header. Stored data has no end of its own, so a wrong size there gives other content. */
function agrees(local: LocalFileHeader, entry: Entry): boolean {
  if (local.compressionMethod !== entry.compressionMethod) return false;
  if (entry.compressionMethod !== STORED || local.generalPurposeBitFlag & SIZES_FOLLOW_DATA) return true;
  return local.compressedSize === entry.compressedSize || local.compressedSize === SIZE_IS_IN_ZIP64;
}

function unpacked(stored: Chunks, entry: Entry, path: string): AsyncIterable<Uint8Array> {
  const method = entry.compressionMethod;
  if (entry.isEncrypted() || !(method === STORED || method === DEFLATED || method in OTHER_METHODS)) {
    const what = entry.isEncrypted() ? "encrypted" : `compressed by method ${method}`;
    throw cannot("read", path, `it is ${what}. Unpack it first, as with \`7z x\``, BAD_ARCHIVE);
  }
  if (method === STORED) return stored;
  return method === DEFLATED ? inflate(stored, path, "zip") : decompress(OTHER_METHODS[method], stored, path);
}

async function* dataOf(archive: Archive, entry: Entry, path: string): AsyncGenerator<Uint8Array> {
  const { descriptor, directory, zip, counter, jobs } = archive;
  if (isLink(entry)) throw unreadable(path, "it is a link");
  const local = await zip
    .readLocalFileHeaderPromise(entry)
    .catch((error) => Promise.reject(badData(path, "zip", error)));
  if (!agrees(local, entry)) throw badData(path, "zip", "its header and the directory disagree");
  const start = directory.shift + local.fileDataStart;
  const span = { path, descriptor, start, end: start + entry.compressedSize };
  const stored = new Chunks(fileChunks({ ...span, counter }));
  let chunks = unpacked(stored, entry, path);
  if (entry.compressionMethod === DEFLATED && isWorthThread(entry.compressedSize, jobs)) {
    const { inflateBeside } = await import("../compression/inflate-thread.js");
    chunks = inflateBeside({ ...span, format: "zip" }, chunks, counter);
  }
  let checksum = 0;
  let length = 0;
  try {
    for await (const chunk of chunks) {
      checksum = crc32(chunk, checksum);
      length += chunk.length;
      if (length > entry.uncompressedSize) break;
      yield chunk;
    }
  } finally {
    stored.close();
  }
  if (length !== entry.uncompressedSize) throw badData(path, "zip", "incorrect length check");
  if (checksum !== entry.crc32) throw badData(path, "zip", "incorrect data check");
}

async function* membersIn(
  descriptor: number,
  path: string,
  jobs?: number,
  counter?: Monitor,
): AsyncGenerator<Member> {
  try {
    const directory = findDirectory(descriptor);
    const archive = { descriptor, directory, zip: openZip(descriptor, directory), counter, jobs };
    let room = directory.start - directory.shift;
    for await (const entry of entriesOf(descriptor, directory)) {
      // A zip bomb lists the same data many times.
      room -= entry.compressedSize;
      if (room < 0) throw new Error("its members overlap");
      const name = nameOf(entry);
      if (name.endsWith("/")) continue;
      const checksum = `${entry.crc32} ${entry.uncompressedSize}`;
      yield { name: memberName(name), checksum, read: (path) => dataOf(archive, entry, path) };
    }
  } catch (error) {
    throw badData(path, "zip", error as Error);
  }
}

/** The directory is at the end, so a zip that comes through a pipe or a decompressor is first stored. */
export async function* zipMembers(
  content: OpenInput,
  path: string,
  { monitor, jobs }: Resources,
): AsyncGenerator<Member> {
  if (content.descriptor !== undefined) return yield* membersIn(content.descriptor, path, jobs, monitor);
  const copy = await copyToFile(content.chunks, path, monitor);
  try {
    yield* membersIn(copy, path, jobs);
  } finally {
    closeSync(copy);
  }
}
