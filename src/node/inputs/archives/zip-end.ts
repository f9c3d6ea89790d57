// Finds the directory of a zip from the records at its end. yauzl's own search allows nothing before or after the
// archive, and trusts positions and counts that may be wrong.
import { fstatSync } from "node:fs";
import { bytesAt } from "../chunks.js";
import { isNotPadding } from "../signatures.js";

const END_MARK = Buffer.from("PK\x05\x06");
const END_BYTES = 22;
const ZIP64_LOCATOR_MARK = 0x07064b50;
const ZIP64_LOCATOR_BYTES = 20;
const ZIP64_END_MARK = 0x06064b50;
const ZIP64_END_BYTES = 56;
const MEMBER_MARK = Buffer.from("PK\x03\x04");
/** The end record, and the longest comment that can follow it. */
const SEARCHED_BYTES = END_BYTES + 0xffff;

export interface ZipDirectory {
  /** Where the directory starts and ends in the file. */
  start: number;
  end: number;
  /** What to add to a position that the archive states. It is the size of a program that was put before it. */
  shift: number;
  /** Without zip64, only the lowest 16 bits of the true count. */
  count: number;
}

interface EndRecord {
  position: number;
  bytes: Buffer;
}

function endOfData(descriptor: number, size: number): number {
  for (let end = size; end > 0; end -= SEARCHED_BYTES) {
    const start = Math.max(0, end - SEARCHED_BYTES);
    const bytes = bytesAt(descriptor, start, end - start);
    for (let at = bytes.length; at > 0; at--) if (isNotPadding(bytes[at - 1])) return start + at;
  }
  return 0;
}

/** A program for Windows has its digital signature after the archive that it holds. */
const mayBeSignature = (descriptor: number, rest: Buffer): boolean =>
  bytesAt(descriptor, 0, 2).toString("latin1") === "MZ" && !rest.includes(MEMBER_MARK);

/** The end record that only its comment and padding follow, among the first `size` bytes. */
function findEndRecord(descriptor: number, size: number): EndRecord | undefined {
  const dataEnd = endOfData(descriptor, size);
  const start = Math.max(0, dataEnd - SEARCHED_BYTES);
  // The record's own last bytes are mostly zeros, which look like padding.
  const tail = bytesAt(descriptor, start, Math.min(size, dataEnd + END_BYTES) - start);
  for (let at = tail.length - END_BYTES; at >= 0; at--) {
    at = tail.lastIndexOf(END_MARK, at);
    if (at < 0) break;
    const commentEnd = at + END_BYTES + tail.readUInt16LE(at + 20);
    if (start + commentEnd > size) continue;
    if (start + commentEnd >= dataEnd || mayBeSignature(descriptor, tail.subarray(commentEnd))) {
      return { position: start + at, bytes: tail.subarray(at, at + END_BYTES) };
    }
  }
  return undefined;
}

export const endsLikeZip = (descriptor: number): boolean =>
  findEndRecord(descriptor, fstatSync(descriptor).size) !== undefined;

const read64 = (bytes: Buffer, at: number): number => Number(bytes.readBigUInt64LE(at));

/** Undefined if the archive does not use zip64. */
function findZip64Record(descriptor: number, { position }: EndRecord): EndRecord | undefined {
  const locatorAt = position - ZIP64_LOCATOR_BYTES;
  if (locatorAt < 0) return undefined;
  const locator = bytesAt(descriptor, locatorAt, ZIP64_LOCATOR_BYTES);
  if (locator.readUInt32LE() !== ZIP64_LOCATOR_MARK) return undefined;
  // The stated position is wrong in a shifted archive, so the usual one comes first.
  const usual = locatorAt - ZIP64_END_BYTES;
  for (const at of [usual, read64(locator, 8)]) {
    if (at < 0 || at > usual) continue;
    const bytes = bytesAt(descriptor, at, ZIP64_END_BYTES);
    if (bytes.readUInt32LE() === ZIP64_END_MARK) return { position: at, bytes };
  }
  throw new Error("its zip64 end record is missing");
}

/** Throws an error whose message says what is wrong with the archive. */
export function findDirectory(descriptor: number): ZipDirectory {
  const plain = findEndRecord(descriptor, fstatSync(descriptor).size);
  if (!plain) throw new Error("it is cut off, or other data follows it");
  const zip64 = findZip64Record(descriptor, plain);
  const { bytes, position: end } = zip64 ?? plain;
  const [disk, count, size, statedStart] = zip64
    ? [bytes.readUInt32LE(16), read64(bytes, 32), read64(bytes, 40), read64(bytes, 48)]
    : [bytes.readUInt16LE(4), bytes.readUInt16LE(10), bytes.readUInt32LE(12), bytes.readUInt32LE(16)];
  if (disk !== 0) throw new Error("it is one part of a split archive");
  const start = end - size;
  const shift = start - statedStart;
  if (shift < 0) throw new Error("a part of it is missing");
  // unzip would read only the last of several archives in one file.
  if (
    shift > 0 &&
    (bytesAt(descriptor, 0, 2).toString("latin1") === "PK" || findEndRecord(descriptor, shift))
  ) {
    throw new Error("its directory does not cover the whole file, as when two archives are joined");
  }
  return { start, end, shift, count };
}
