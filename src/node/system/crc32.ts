import * as zlib from "node:zlib";

let table: Int32Array | undefined;

/** For Node before 20.15, whose zlib does not offer it. */
export function portableCrc32(bytes: Uint8Array, before: number): number {
  table ??= Int32Array.from({ length: 256 }, (_, byte) => {
    let crc = byte;
    for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? 0xedb88320 ^ (crc >>> 1) : crc >>> 1;
    return crc;
  });
  let crc = ~before;
  for (let at = 0; at < bytes.length; at++) crc = table[(crc ^ bytes[at]) & 0xff] ^ (crc >>> 8);
  return ~crc >>> 0;
}

/** The checksum of gzip and zip. `before` is that of the bytes so far, and 0 at first. */
export function crc32(bytes: Uint8Array, before: number): number {
  return bytes.length > 0 ? (zlib.crc32 ?? portableCrc32)(bytes, before) : before;
}
