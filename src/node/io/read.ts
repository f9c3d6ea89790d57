// The bytes of a file or of standard input, decompressed if they are gzip.
import { closeSync, createReadStream, fstatSync, openSync, readSync, type Stats, statSync } from "node:fs";
import { fileError } from "../errors.js";
import type { Monitor } from "../monitor.js";

export const STANDARD_INPUT = "-";
const CHUNK_BYTES = 256 * 1024;

/** Each chunk is only valid until the next is asked for. */
export type Chunks = AsyncGenerator<Uint8Array, void, undefined>;

/** Fresh memory is slow to touch, so one buffer serves file after file. */
let spare: Buffer | undefined;

export function statInput(path: string): Stats {
  return path === STANDARD_INPUT ? fstatSync(0) : statSync(path);
}

/** Without a `start` it reads on from where the descriptor stands. */
export async function* readSpan(
  descriptor: number,
  monitor: Monitor,
  start?: number,
  end = Infinity,
): Chunks {
  const buffer = spare ?? Buffer.allocUnsafeSlow(CHUNK_BYTES);
  spare = undefined;
  try {
    for (let at = start ?? 0; at < end; ) {
      await monitor.pause();
      const wanted = Math.min(buffer.length, end - at);
      const length = readSync(descriptor, buffer, 0, wanted, start === undefined ? null : at);
      if (length === 0) return;
      at += length;
      yield buffer.subarray(0, length);
    }
  } finally {
    spare = buffer;
  }
}

async function* readStored(path: string, monitor: Monitor): Chunks {
  const isStandard = path === STANDARD_INPUT;
  if (!statInput(path).isFile()) {
    const { addAbortSignal } = await import("node:stream");
    const stream = isStandard ? process.stdin : createReadStream(path);
    yield* monitor.signal ? addAbortSignal(monitor.signal, stream) : stream;
    return;
  }
  const descriptor = isStandard ? 0 : openSync(path, "r");
  try {
    yield* readSpan(descriptor, monitor);
  } finally {
    if (!isStandard) closeSync(descriptor);
  }
}

/** The first chunk has at least the two bytes that tell gzip and byte-order marks, if there are two. */
async function* counted(chunks: Chunks, monitor: Monitor): Chunks {
  let head: Uint8Array | undefined = new Uint8Array(0);
  for await (const chunk of chunks) {
    monitor.count(chunk.length);
    const joined: Uint8Array = head?.length ? Buffer.concat([head, chunk]) : chunk;
    head = head && joined.length < 2 ? Uint8Array.from(joined) : undefined;
    if (!head) yield joined;
  }
  if (head) yield head;
}

async function* gunzip(first: Uint8Array, rest: Chunks, monitor: Monitor): Chunks {
  const [{ pipeline }, { createGunzip }] = await Promise.all([import("node:stream"), import("node:zlib")]);
  async function* copies(): Chunks {
    yield Buffer.from(first);
    for await (const chunk of rest) yield Buffer.from(chunk);
  }
  // The pipeline's error arrives through the loop.
  for await (const chunk of pipeline(copies, createGunzip({ chunkSize: CHUNK_BYTES }), () => {})) {
    monitor.throwIfStopped();
    yield chunk;
  }
}

export async function* readChunks(path: string, monitor: Monitor): Chunks {
  const chunks = counted(readStored(path, monitor), monitor);
  try {
    const { value: first } = await chunks.next();
    if (!first) return;
    if (first[0] === 0x1f && first[1] === 0x8b) return yield* gunzip(first, chunks, monitor);
    yield first;
    yield* chunks;
  } catch (error) {
    monitor.throwIfStopped();
    throw fileError("read", path === STANDARD_INPUT ? "standard input" : path, error);
  } finally {
    // Not awaited: behind gzip it may be waiting for a pipe that stays silent.
    chunks.return().catch(() => {});
  }
}

export async function readWholeFile(path: string, monitor: Monitor): Promise<Buffer> {
  const pieces: Buffer[] = [];
  for await (const chunk of readChunks(path, monitor)) pieces.push(Buffer.from(chunk));
  return pieces.length === 1 ? pieces[0] : Buffer.concat(pieces);
}
