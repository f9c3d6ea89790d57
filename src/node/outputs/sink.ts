import { type BigIntStats, fstatSync, writeSync } from "node:fs";
import type { Sink } from "../../formats/format.js";
import { codeOf } from "../system/errors.js";

export type { Sink };

/** A sink that other threads can write to: it only writes to a descriptor, does nothing at all, or is relayed. */
export interface SharedSink extends Sink {
  descriptor?: number;
  /** Other threads send their bytes to the calling thread, which gives them to the sink in order. */
  isRelayed?: boolean;
  /** A regular file, and no pipe or device. */
  isFile?: boolean;
  /** Throws what the sink would, had this error come from its own write. */
  fail(error: unknown): never;
}

export const isShared = (sink: Sink): sink is SharedSink => "fail" in sink;

export function rethrow(error: unknown): never {
  throw error;
}

export const discard: SharedSink = Object.assign(() => {}, { fail: rethrow });

/** For a sink with state, which only the calling thread has. Like a file, it does best with large pieces. */
export const relayedTo = (sink: Sink): SharedSink =>
  Object.assign((bytes: Uint8Array) => sink(bytes), { fail: rethrow, isRelayed: true, isFile: true });

export const NEWLINE: Uint8Array = Uint8Array.of(0x0a);

/** Linux caches a larger write in larger, colder pages, which was measured to be up to four times slower. */
const LARGEST_WRITE = 256 * 1024;
const NEVER_SET = new Int32Array(new SharedArrayBuffer(4));

/** Undefined when it is closed. */
export function statsOf(descriptor: number): BigIntStats | undefined {
  try {
    return fstatSync(descriptor, { bigint: true });
  } catch {
    return undefined;
  }
}

function writeAll(descriptor: number, bytes: Uint8Array): void {
  let wait = 0.05;
  for (let at = 0; at < bytes.length; ) {
    try {
      at += writeSync(descriptor, bytes, at, Math.min(bytes.length - at, LARGEST_WRITE));
      wait = 0.05;
    } catch (error) {
      // Another process may have made the pipe non-blocking.
      if (codeOf(error) !== "EAGAIN") throw error;
      Atomics.wait(NEVER_SET, 0, 0, wait);
      wait = Math.min(2 * wait, 20);
    }
  }
}

export function sinkInto(descriptor: number, fail: SharedSink["fail"], isFile = false): SharedSink {
  const sink: Sink = (bytes) => {
    try {
      writeAll(descriptor, bytes);
    } catch (error) {
      fail(error);
    }
  };
  return Object.assign(sink, { descriptor, fail, isFile });
}

/** Output that waits in memory. */
export class OutputBuffer {
  length = 0;
  private bytes = Buffer.allocUnsafeSlow(0);

  append(piece: Uint8Array): void {
    const length = this.length + piece.length;
    if (length > this.bytes.length) {
      const larger = Buffer.allocUnsafeSlow(Math.max(length, 4 * this.bytes.length));
      larger.set(this.bytes.subarray(0, this.length));
      this.bytes = larger;
    }
    this.bytes.set(piece, this.length);
    this.length = length;
  }

  flush(sink: Sink): void {
    const { bytes, length } = this;
    this.length = 0;
    sink(bytes.subarray(0, length));
  }
}
