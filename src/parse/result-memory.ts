// Memory for the results of `toJsonBytes`. On a virtual machine, touching fresh pages can cost more than converting.
import type { OwnBytes } from "../nodes.js";

/** The largest block that glibc will learn to serve from its heap, less room for its header. */
export const RECYCLED_BYTES = 31 * 2 ** 20;
/** Smaller results are recycled anyway. */
const LARGE_RESULT = 2 ** 16;
let largeResults = 0;

/**
 * A copy for the caller to own. glibc maps fresh pages for each large block until it has once freed a larger. So a
 * block is dropped untouched, and after that freed results are reused. That waits for the second large result, as it
 * sets off the garbage collector and is no use to a process that converts one document.
 */
export function copyResult(bytes: Uint8Array): OwnBytes {
  if (bytes.length >= LARGE_RESULT && ++largeResults === 2) {
    const { process } = globalThis as { process?: { features?: { uv?: boolean }; platform?: string } };
    if (process?.platform === "linux" && process.features?.uv) new ArrayBuffer(RECYCLED_BYTES);
  }
  // Unlike `slice`, the constructor does not clear the memory first.
  return new Uint8Array(bytes);
}

/** A copy whose memory `joinPieces` can give back at once, where buffers can be resized. */
export function copyPiece(bytes: Uint8Array): OwnBytes {
  const piece = new Uint8Array(new ArrayBuffer(bytes.length, { maxByteLength: bytes.length }));
  piece.set(bytes);
  return piece;
}

/** Frees each piece as it is copied, so that the result is not in memory twice. */
export function joinPieces(pieces: OwnBytes[]): OwnBytes {
  const whole = new Uint8Array(pieces.reduce((sum, { length }) => sum + length, 0));
  let at = 0;
  for (const piece of pieces) {
    whole.set(piece, at);
    at += piece.length;
    piece.buffer.resize?.(0);
  }
  return whole;
}
