// Changes to an archive that aim at its structure, since most random ones only break a checksum.
import { withTarChecksums } from "../node/archive-support.js";
import { pick, type Random } from "./mutate.js";

const BYTES = [0, 1, 0x7f, 0x80, 0xff, ...Buffer.from(" \n/.=01234567DKLMNSVXgxZ")];
/** The name, size, type, link, magic, prefix and the flag of a sparse map, and the first pax records. */
const TAR_FIELDS = [0, 1, 5, 124, 130, 131, 132, 133, 134, 135, 156, 156, 156, 157, 257, 262, 263, 345, 482];

const positionsOf = (bytes: Buffer, pattern: RegExp) =>
  [...bytes.toString("latin1").matchAll(pattern)].map(({ index }) => index);

/** The starts of the records of a zip, or of the blocks of a tar that are not empty. */
function recordsOf(bytes: Buffer, isTar: boolean): number[] {
  const blocks = Array.from({ length: bytes.length >> 9 }, (_, index) => 512 * index);
  // biome-ignore lint/suspicious/noControlCharactersInRegex: it matches binary data
  return [0, ...(isTar ? blocks.filter((at) => bytes[at] !== 0) : positionsOf(bytes, /PK[\x01-\x07]/g))];
}

function changed(bytes: Buffer, other: Buffer, isTar: boolean, random: Random): Buffer {
  const record = pick(recordsOf(bytes, isTar), random);
  const field = record + (isTar && random(3) ? pick(TAR_FIELDS, random) : random(isTar ? 130 : 64));
  const [from, to] = [0, 1].map(() => pick(recordsOf(other, isTar), random)).sort((a, b) => a - b);
  const set = (at: number, value: number, length = 1) =>
    Buffer.from(bytes).fill(value & 0xff, Math.min(at, bytes.length), Math.min(at + length, bytes.length));
  const spliced = (at: number, removed: number, added: Uint8Array) =>
    Buffer.concat([bytes.subarray(0, at), added, bytes.subarray(at + removed)]);
  return pick(
    [
      () => set(field, pick(BYTES, random)),
      () => set(field, pick(BYTES, random)),
      () => set(field, bytes[field] + pick([1, -1], random)),
      () => set(field, pick([0, 0xff], random), pick([2, 4, 8], random)),
      () => set(random(bytes.length), random(256)),
      () => set(record, 0, isTar ? 512 : 4),
      () => bytes.subarray(0, random(2) ? record : random(bytes.length)),
      () => spliced(record, isTar ? 512 * random(4) : random(80), Buffer.alloc(0)),
      () => spliced(record, 0, other.subarray(from, to)),
      () => spliced(pick([0, bytes.length], random), 0, random(2) ? other : other.subarray(0, to)),
      () => spliced(bytes.length, 0, Buffer.alloc(random(3000))),
      () => spliced(0, 0, Buffer.from(isTar ? "" : pick(["MZ\0\0", "#!/bin/sh\n"], random))),
    ],
    random,
  )();
}

export function mutateArchive(
  archive: Buffer,
  others: readonly Buffer[],
  isTar: boolean,
  random: Random,
): Buffer {
  let bytes = archive;
  for (let changes = 1 + random(random(4) + 1); changes > 0; changes--) {
    bytes = changed(bytes, pick(others, random), isTar, random);
  }
  return isTar && random(8) ? withTarChecksums(bytes) : bytes;
}
