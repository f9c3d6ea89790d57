// Buffers whose headers are on the heap, as every column has its own.
import { Buffer, BUFFER } from "../base/buffer";
import { allocateZeroed, release } from "../base/heap";

export function newBuffer(): Buffer {
  return changetype<Buffer>(allocateZeroed(BUFFER));
}

/** Empties the buffer, and lets other columns have its memory. */
export function freeBuffer(buffer: Buffer): void {
  if (buffer.start) release(buffer.start, buffer.limit - buffer.start);
  buffer.start = buffer.end = buffer.limit = 0;
}
