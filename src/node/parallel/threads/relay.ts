// Output on its way to the calling thread. It travels in shared buffers that are used again, since a fresh one for
// each piece stays in memory until the collector comes, which adds tens of megabytes to a long run.

/** A buffer begins with one cell, which is 1 from `copy` until `releaseRelayed`. It has a word to itself. */
const WORD = 8;

const flagOf = (buffer: ArrayBufferLike): Int32Array => new Int32Array(buffer, 0, 1);
const isFree = (buffer: SharedArrayBuffer): boolean => Atomics.load(flagOf(buffer), 0) === 0;

/** The buffers of one sending thread. They serve all the files for which its pool works. */
export class RelayBuffers {
  private buffers: SharedArrayBuffer[] = [];

  /** Call it between tasks. What a failed task has sent is never released. */
  dropUnreleased(): void {
    this.buffers = this.buffers.filter(isFree);
  }

  copy(bytes: Uint8Array): Uint8Array {
    const { buffers } = this;
    // V8 copies to shared memory a word at a time only where both places are aligned alike.
    const start = WORD + (bytes.byteOffset % WORD);
    const needed = start + bytes.length;
    const free = buffers.findIndex(isFree);
    const index = free < 0 ? buffers.length : free;
    if (free < 0 || buffers[index].byteLength < needed) buffers[index] = new SharedArrayBuffer(2 * needed);
    Atomics.store(flagOf(buffers[index]), 0, 1);
    const copy = new Uint8Array(buffers[index], start, bytes.length);
    copy.set(bytes);
    return copy;
  }
}

/** Tells the sender of these bytes that they have been written. */
export function releaseRelayed(bytes: Uint8Array): void {
  Atomics.store(flagOf(bytes.buffer), 0, 0);
}
