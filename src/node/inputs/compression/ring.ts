// The shared memory through which a thread that inflates hands its output to the one that converts. It is a ring of
// slots. The writer announces each full slot in a message, and the reader frees it by a counter.
import type { PackedError } from "../../system/errors.js";

export const SLOT_BYTES = 512 * 1024;
const SLOTS = 8;

export interface Ring {
  bytes: Uint8Array;
  /** One cell: how many slots the writer has announced and the reader has yet to free. */
  filled: Int32Array;
}

/** The compressed data: a gzip file, or the raw deflate stream of a zip's member. */
export interface Deflated {
  format: "gzip" | "zip";
  /** For errors. */
  path: string;
  descriptor: number;
  start: number;
  end: number;
}

export interface InflateTask {
  ring: Ring;
  data: Deflated;
}

export interface SlotMessage {
  length: number;
  /** How much of the compressed data has been read so far. */
  bytesRead: number;
  isLast: boolean;
  /** What ended the data after this slot. */
  error?: PackedError;
}

export const makeRing = (): Ring => ({
  bytes: new Uint8Array(new SharedArrayBuffer(SLOTS * SLOT_BYTES)),
  filled: new Int32Array(new SharedArrayBuffer(4)),
});

/** The slots are numbered without end. */
export function slotOf({ bytes }: Ring, number: number): Uint8Array {
  const start = (number % SLOTS) * SLOT_BYTES;
  return bytes.subarray(start, start + SLOT_BYTES);
}

export function fillSlot({ filled }: Ring): void {
  Atomics.add(filled, 0, 1);
}

export function waitForFreeSlot({ filled }: Ring): void {
  while (Atomics.load(filled, 0) === SLOTS) Atomics.wait(filled, 0, SLOTS);
}

export function freeSlot({ filled }: Ring): void {
  Atomics.sub(filled, 0, 1);
  Atomics.notify(filled, 0);
}
