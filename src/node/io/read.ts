// The bytes of a file or of standard input, decompressed if they are gzip.
import { closeSync, createReadStream, fstatSync, openSync, readSync, type Stats, statSync } from "node:fs";
import { fileError } from "../errors.js";
import type { Monitor } from "../monitor.js";
import type { Sink } from "./sink.js";

export const STANDARD_INPUT = "-";
const CHUNK_BYTES = 256 * 1024;

/** Fresh memory is slow to touch, so one buffer serves file after file. */
let spare: Buffer | undefined;

export function statInput(path: string): Stats {
  return path === STANDARD_INPUT ? fstatSync(0) : statSync(path);
}

/**
 * Each chunk is only valid until the next is asked for. Without a `start` it reads on from where the descriptor
 * stands. It is not asynchronous, as that would add a twentieth to a conversion.
 */
function* chunksOf(descriptor: number, start?: number, end = Infinity): Generator<Uint8Array, void> {
  const buffer = spare ?? Buffer.allocUnsafeSlow(CHUNK_BYTES);
  spare = undefined;
  try {
    for (let at = start ?? 0; at < end; ) {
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

export async function readSpan(
  descriptor: number,
  monitor: Monitor,
  sink: Sink,
  start?: number,
  end?: number,
): Promise<void> {
  for (const chunk of chunksOf(descriptor, start, end)) {
    if (monitor.needsPause()) await monitor.pause();
    sink(chunk);
  }
}

const isGzip = (head: Uint8Array): boolean => head[0] === 0x1f && head[1] === 0x8b;

async function gunzip(
  head: Uint8Array,
  rest: Iterable<Uint8Array> | AsyncIterable<Uint8Array>,
  monitor: Monitor,
  sink: Sink,
): Promise<void> {
  const [{ pipeline }, { createGunzip }] = await Promise.all([import("node:stream"), import("node:zlib")]);
  async function* copies(): AsyncGenerator<Uint8Array> {
    yield Buffer.from(head);
    for await (const chunk of rest) {
      monitor.count(chunk.length);
      yield Buffer.from(chunk);
    }
  }
  // The pipeline's error arrives through the loop.
  for await (const chunk of pipeline(copies, createGunzip({ chunkSize: CHUNK_BYTES }), () => {})) {
    monitor.throwIfStopped();
    sink(chunk);
  }
}

async function readFile(path: string, monitor: Monitor, sink: Sink): Promise<void> {
  const descriptor = path === STANDARD_INPUT ? 0 : openSync(path, "r");
  const chunks = chunksOf(descriptor);
  let isFirst = true;
  try {
    for (const chunk of chunks) {
      if (monitor.needsPause()) await monitor.pause();
      monitor.count(chunk.length);
      if (isFirst && isGzip(chunk)) return await gunzip(chunk, chunks, monitor, sink);
      isFirst = false;
      sink(chunk);
    }
  } finally {
    if (path !== STANDARD_INPUT) closeSync(descriptor);
  }
}

async function readPipe(path: string, monitor: Monitor, sink: Sink): Promise<void> {
  const { addAbortSignal } = await import("node:stream");
  const stream = path === STANDARD_INPUT ? process.stdin : createReadStream(path);
  if (monitor.signal) addAbortSignal(monitor.signal, stream);
  const chunks: AsyncIterableIterator<Uint8Array> = stream[Symbol.asyncIterator]();
  try {
    let head: Uint8Array = new Uint8Array(0);
    while (head.length < 2) {
      const { done, value } = await chunks.next();
      if (done) break;
      head = Buffer.concat([head, value]);
    }
    monitor.count(head.length);
    if (isGzip(head)) return await gunzip(head, chunks, monitor, sink);
    sink(head);
    for await (const chunk of chunks) {
      monitor.count(chunk.length);
      sink(chunk);
    }
  } finally {
    // A pipe that stays silent would otherwise keep the process waiting.
    stream.destroy();
  }
}

/** The first chunk has at least the two bytes that tell gzip and byte-order marks, if there are two. */
export async function readChunks(path: string, monitor: Monitor, sink: Sink): Promise<void> {
  let isInSink = false;
  const watched: Sink = (chunk) => {
    isInSink = true;
    sink(chunk);
    isInSink = false;
  };
  try {
    monitor.throwIfStopped();
    await (statInput(path).isFile() ? readFile : readPipe)(path, monitor, watched);
  } catch (error) {
    if (isInSink) throw error;
    monitor.throwIfStopped();
    throw fileError("read", path === STANDARD_INPUT ? "standard input" : path, error);
  }
}

export async function readWholeFile(path: string, monitor: Monitor): Promise<Buffer> {
  const pieces: Buffer[] = [];
  await readChunks(path, monitor, (chunk) => pieces.push(Buffer.from(chunk)));
  return pieces.length === 1 ? pieces[0] : Buffer.concat(pieces);
}
