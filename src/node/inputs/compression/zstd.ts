// Cuts zstd data into the frames of RFC 8878. Node's decompressor stops after one frame and does not notice one
// that is cut off, and the program refuses padding.
import type { Transform } from "node:stream";
import * as zlib from "node:zlib";
import { badData } from "../../system/errors.js";
import { Chunks } from "../chunks.js";
import { isNotPadding } from "../signatures.js";
import { runDecompressor } from "./programs.js";
import { OUTPUT_BYTES, runZlibStream } from "./zlib-stream.js";

const FRAME_MARK = 0xfd2fb528;
/** Its last four bits may be any. */
const SKIPPABLE_MARK = 0x184d2a50;
const IS_SINGLE_SEGMENT = 0x20;
const HAS_CHECKSUM = 0x04;
const RUN_LENGTH_BLOCK = 1;
/** ZSTD_d_windowLogMax. By default the windows of large dumps are refused. */
const PARAMETERS = { 100: 31 };

/** Node has it from 22.15 on. */
const { createZstdDecompress } = zlib as { createZstdDecompress?(options: object): Transform & zlib.Zlib };

const cutOff = (path: string): Error => badData(path, "zstd", "unexpected end of file");

async function takeAll(input: Chunks, length: number, path: string): Promise<Buffer> {
  const bytes = await input.take(length);
  if (bytes.length < length) throw cutOff(path);
  return bytes;
}

/** Goes past padding and skippable frames to the next frame. False at the end. */
async function findFrame(input: Chunks, path: string): Promise<boolean> {
  while (await input.skipTo(isNotPadding)) {
    const head = await input.peek((bytes) => bytes.length >= 4);
    const mark = head.length < 4 ? 0 : Buffer.from(head.subarray(0, 4)).readUInt32LE();
    if (mark === FRAME_MARK) return true;
    if (mark >>> 4 !== SKIPPABLE_MARK >>> 4) throw badData(path, "zstd", "other data follows it");
    for (let left = (await takeAll(input, 8, path)).readUInt32LE(4); left > 0; ) {
      const chunk = await input.nextUpTo(left);
      if (!chunk) throw cutOff(path);
      left -= chunk.length;
    }
  }
  return false;
}

/** The bytes of one frame. Only its headers are looked at. */
async function* frameOf(input: Chunks, path: string): AsyncGenerator<Uint8Array> {
  const start = await takeAll(input, 5, path);
  const flags = start[4];
  const windowBytes = flags & IS_SINGLE_SEGMENT ? 0 : 1;
  const dictionaryBytes = [0, 1, 2, 4][flags & 3];
  const sizeBytes = [1 - windowBytes, 2, 4, 8][flags >> 6];
  yield Buffer.concat([start, await takeAll(input, windowBytes + dictionaryBytes + sizeBytes, path)]);
  for (let isLast = false; !isLast; ) {
    const header = await takeAll(input, 3, path);
    const bits = header.readUIntLE(0, 3);
    isLast = (bits & 1) === 1;
    const blockBytes = ((bits >> 1) & 3) === RUN_LENGTH_BLOCK ? 1 : bits >> 3;
    const checksumBytes = isLast && flags & HAS_CHECKSUM ? 4 : 0;
    yield Buffer.concat([header, await takeAll(input, blockBytes + checksumBytes, path)]);
  }
}

async function* framesOf(input: Chunks, path: string): AsyncGenerator<Uint8Array> {
  while (await findFrame(input, path)) yield* frameOf(input, path);
}

export async function* unzstd(input: Chunks, path: string): AsyncGenerator<Uint8Array> {
  if (!createZstdDecompress) return yield* runDecompressor("zstd", new Chunks(framesOf(input, path)), path);
  while (await findFrame(input, path)) {
    const stream = createZstdDecompress({ chunkSize: OUTPUT_BYTES, params: PARAMETERS });
    yield* runZlibStream(stream, new Chunks(frameOf(input, path)), path, "zstd");
  }
}
