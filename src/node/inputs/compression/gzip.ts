// The frame of RFC 1952 around each deflate stream. Node's own gunzip refuses a newline after the last member,
// and silently drops all that follows a NUL.

import { crc32 } from "../../system/crc32.js";
import { cannot } from "../../system/errors.js";
import type { Chunks } from "../chunks.js";
import { isNotPadding } from "../signatures.js";
import { type Inflate, inflate as inflateOnPool } from "./inflate.js";

const enum Has {
  HeaderChecksum = 2,
  Extra = 4,
  Name = 8,
  Comment = 16,
}

const DEFLATE = 8;
/** bgzip, and loggers that append, write a great many members of up to this size. */
const SMALL_MEMBER_BYTES = 2 ** 16;

/** With the codes that zlib gives to the same faults. */
const bad = (path: string, reason: string, code = "Z_DATA_ERROR"): Error =>
  cannot("read", path, `bad gzip data (${reason})`, code);

async function takeAll(input: Chunks, length: number, path: string): Promise<Buffer> {
  const bytes = await input.take(length);
  if (bytes.length < length) throw bad(path, "unexpected end of file", "Z_BUF_ERROR");
  return bytes;
}

async function skipHeader(input: Chunks, path: string): Promise<void> {
  const [first, second] = await input.take(2);
  if (first !== 0x1f || second !== 0x8b) throw bad(path, "other data follows it");
  const [method, flags] = await takeAll(input, 8, path);
  if (method !== DEFLATE || flags >= 32) throw bad(path, "unknown method or flags");
  if (flags & Has.Extra) await takeAll(input, (await takeAll(input, 2, path)).readUInt16LE(), path);
  for (const field of [Has.Name, Has.Comment]) {
    if (!(flags & field)) continue;
    await input.skipTo((byte) => byte === 0);
    await takeAll(input, 1, path);
  }
  if (flags & Has.HeaderChecksum) await takeAll(input, 2, path);
}

export async function* gunzip(
  input: Chunks,
  path: string,
  inflate: Inflate = inflateOnPool,
): AsyncGenerator<Uint8Array> {
  let isLikelySmall = false;
  do {
    await skipHeader(input, path);
    let checksum = 0;
    let length = 0;
    for await (const chunk of inflate(input, path, "gzip", isLikelySmall)) {
      checksum = crc32(chunk, checksum);
      length += chunk.length;
      yield chunk;
    }
    const trailer = await takeAll(input, 8, path);
    if (trailer.readUInt32LE(0) !== checksum) throw bad(path, "incorrect data check");
    if (trailer.readUInt32LE(4) !== length % 2 ** 32) throw bad(path, "incorrect length check");
    isLikelySmall = length <= SMALL_MEMBER_BYTES;
  } while (await input.skipTo(isNotPadding));
}
