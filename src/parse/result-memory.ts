// A result of bytes that is too large to collect in WebAssembly memory, which never shrinks, is made from pieces.
import { concatenate } from "../concatenate.js";
import type { OwnBytes } from "../nodes.js";

/** With this much output in its memory, an instance is still small enough for the pool to keep. */
export const PIECE_BYTES = 31 * 2 ** 20;

/** A copy whose memory `joinPieces` can give back at once, where buffers can be resized. */
export function copyPiece(bytes: Uint8Array): OwnBytes {
  const piece = new Uint8Array(new ArrayBuffer(bytes.length, { maxByteLength: bytes.length }));
  piece.set(bytes);
  return piece;
}

/** Frees each piece as it is copied, so that the result is not in memory twice. */
export function joinPieces(pieces: OwnBytes[]): OwnBytes {
  return concatenate(pieces, ({ buffer }) => buffer.resize?.(0));
}
