// yauzl reads the directory. The data is read here, in large chunks, and checked against its CRC, which yauzl
// leaves undone.
import { isUtf8 } from "node:buffer";
import { closeSync } from "node:fs";
import yauzl, { type Entry, type ZipFile } from "yauzl";
import { BAD_ARCHIVE, badData, cannot } from "../errors.js";
import { Chunks, fileChunks } from "../io/chunks.js";
import { crc32 } from "../io/crc32.js";
import type { Compression } from "../io/formats.js";
import { type Content, readChunks } from "../io/read.js";
import { openNameless } from "../io/temporary.js";
import type { Monitor } from "../monitor.js";
import { decompress } from "./decompress.js";
import { inflate } from "./inflate.js";
import { linkError, type Member } from "./member.js";

const STORED = 0;
const DEFLATED = 8;
const OTHER_METHODS: Readonly<Record<number, Compression>> = { 12: "bzip2", 93: "zstd", 95: "xz" };
const NAME_IS_UTF8 = 0x800;
/** The type in the Unix mode, which is the upper half of the attributes. */
const isLink = ({ externalFileAttributes }: Entry): boolean => externalFileAttributes >>> 28 === 0o12;

/** Many programs write UTF-8 names and do not say so. */
function nameOf({ generalPurposeBitFlag, fileNameRaw, extraFields }: Entry): string {
  const flags = generalPurposeBitFlag | (isUtf8(fileNameRaw) ? NAME_IS_UTF8 : 0);
  return yauzl.getFileNameLowLevel(flags, fileNameRaw, extraFields, false);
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

async function* dataOf(
  zip: ZipFile,
  descriptor: number,
  entry: Entry,
  path: string,
  counter?: Monitor,
): AsyncGenerator<Uint8Array> {
  if (isLink(entry)) throw linkError(path);
  const { fileDataStart: start } = await zip
    .readLocalFileHeaderPromise(entry, { minimal: true })
    .catch((error) => Promise.reject(badData(path, "zip", error)));
  const stored = new Chunks(
    fileChunks({ path, descriptor, start, end: start + entry.compressedSize, counter }),
  );
  let checksum = 0;
  let length = 0;
  try {
    for await (const chunk of unpacked(stored, entry, path)) {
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

async function* membersIn(descriptor: number, path: string, counter?: Monitor): AsyncGenerator<Member> {
  try {
    // With `decodeStrings`, one name such as "../a" would make yauzl refuse the whole archive.
    const zip = await yauzl.fromFdPromise(descriptor, { decodeStrings: false });
    const entries = zip.eachEntry();
    // Asked for one more, yauzl would call the global `setImmediate`, which a test runner's browser lacks.
    for (let left = zip.entryCount; left > 0; left--) {
      const entry: Entry = (await entries.next()).value;
      const name = nameOf(entry);
      if (!name.endsWith("/")) yield { name, read: (path) => dataOf(zip, descriptor, entry, path, counter) };
    }
  } catch (error) {
    throw badData(path, "zip", error as Error);
  }
}

/** The directory is at the end, so a zip that comes through a pipe or a decompressor is first stored. */
export async function* zipMembers(content: Content, path: string, monitor: Monitor): AsyncGenerator<Member> {
  if (content.descriptor !== undefined) return yield* membersIn(content.descriptor, path, monitor);
  const copy = openNameless();
  try {
    await readChunks({ path, chunks: content.chunks }, monitor, copy);
    yield* membersIn(copy.descriptor, path);
  } finally {
    closeSync(copy.descriptor);
  }
}
