import { readSync } from "node:fs";
import type { Sink } from "../outputs/sink.js";
import { cannot, fileError } from "../system/errors.js";
import type { Monitor } from "../system/monitor.js";

const CHUNK_BYTES = 256 * 1024;
const NO_BYTES = new Uint8Array(0);

/** Fresh memory is slow to touch, so one buffer serves file after file. */
let spare: Buffer | undefined;

export interface Span {
  /** For errors. */
  path: string;
  descriptor: number;
  /** Without it, reading goes on from where the descriptor stands. */
  start?: number;
  /** A file that ends before this is an error. */
  end?: number;
  /** The size that the file had lately. A short read that ends there saves the call that finds the end. */
  size?: number;
  /** Counts the bytes as progress. */
  counter?: Monitor;
}

/** It is not asynchronous, as that would add a twentieth to a conversion. */
export function* fileChunks(span: Span): Generator<Uint8Array, void> {
  const { descriptor, start, end = Infinity } = span;
  const buffer = spare ?? Buffer.allocUnsafeSlow(CHUNK_BYTES);
  spare = undefined;
  try {
    for (let at = start ?? 0; at < end; ) {
      const wanted = Math.min(buffer.length, end - at);
      const length = readSync(descriptor, buffer, 0, wanted, start === undefined ? null : at);
      if (length === 0 && end === Infinity) return;
      if (length === 0) throw cannot("read", span.path, "it became shorter while it was read", "EIO");
      at += length;
      span.counter?.count(length);
      yield buffer.subarray(0, length);
      if (length < wanted && at === span.size) return;
    }
  } catch (error) {
    throw fileError("read", span.path, error);
  } finally {
    spare = buffer;
  }
}

/** Gives fewer than `length` bytes only at the end of the file. */
export function bytesAt(descriptor: number, position: number, length: number): Buffer {
  const bytes = Buffer.allocUnsafe(length);
  let filled = 0;
  while (filled < length) {
    const count = readSync(descriptor, bytes, filled, length - filled, position + filled);
    if (count === 0) break;
    filled += count;
  }
  return bytes.subarray(0, filled);
}

export async function readSpan(span: Span, monitor: Monitor, sink: Sink): Promise<void> {
  for (const chunk of fileChunks(span)) {
    if (monitor.needsPause()) await monitor.pause();
    sink(chunk);
  }
}

/** Bytes that come in chunks, and can be looked at first. A chunk is only valid until the next is asked for. */
export class Chunks {
  private waiting: Uint8Array = NO_BYTES;
  private isDone = false;
  /** A generator that has thrown says from then on that it is done, which must not pass for the end. */
  private failure: { error: unknown } | undefined;

  constructor(private readonly source: Iterator<Uint8Array> | AsyncIterator<Uint8Array>) {}

  /** Undefined at the end. */
  async next(): Promise<Uint8Array | undefined> {
    let chunk = this.waiting;
    this.waiting = NO_BYTES;
    while (chunk.length === 0 && !this.isDone) {
      if (this.failure) throw this.failure.error;
      try {
        const step = this.source.next();
        const { done, value } = "then" in step ? await step : step;
        if (done) this.isDone = true;
        else chunk = value;
      } catch (error) {
        this.failure = { error };
        throw error;
      }
    }
    return chunk.length > 0 ? chunk : undefined;
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<Uint8Array> {
    for (let chunk = await this.next(); chunk; chunk = await this.next()) yield chunk;
  }

  /** Makes the unused end of the last chunk the next one. */
  putBack(bytes: Uint8Array): void {
    this.waiting = bytes;
  }

  /** Gathers bytes until they are enough or there are no more, and leaves them to be read. */
  async peek(isEnough: (head: Uint8Array) => boolean): Promise<Uint8Array> {
    let head = (await this.next()) ?? NO_BYTES;
    while (!this.isDone && !isEnough(head)) {
      const copy = Buffer.from(head);
      head = Buffer.concat([copy, (await this.next()) ?? NO_BYTES]);
    }
    this.putBack(head);
    return head;
  }

  /** Fewer than `length` only at the end. */
  async take(length: number): Promise<Buffer> {
    const head = await this.peek((bytes) => bytes.length >= length);
    this.putBack(head.subarray(length));
    return Buffer.from(head.subarray(0, length));
  }

  /** The next chunk, or its first `length` bytes. Undefined at the end. */
  async nextUpTo(length: number): Promise<Uint8Array | undefined> {
    const chunk = await this.next();
    if (!chunk || chunk.length <= length) return chunk;
    this.putBack(chunk.subarray(length));
    return chunk.subarray(0, length);
  }

  /** Leaves the first byte that fits to be read next. False when there is none. */
  async skipTo(fits: (byte: number) => boolean): Promise<boolean> {
    for (let chunk = await this.next(); chunk; chunk = await this.next()) {
      const at = chunk.findIndex(fits);
      if (at < 0) continue;
      this.putBack(chunk.subarray(at));
      return true;
    }
    return false;
  }

  /** It does not wait for the source, which may itself be waiting for a silent pipe. */
  close(): void {
    if (!this.isDone) Promise.resolve(this.source.return?.()).catch(() => {});
    this.isDone = true;
    this.waiting = NO_BYTES;
  }
}
