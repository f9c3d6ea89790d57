import { Buffer, BUFFER } from "./buffer";
import { copyBytes } from "./bytes";
import { allocate, blockSize, release } from "./heap";

const SCRATCH_BYTES: usize = 65536;

/**
 * Values that differ from their source. Events point here, so nothing moves until the tape is cleared.
 * @temporary
 */
export namespace scratch {
  export let next: usize = 0;
  let block: usize = 0;
  let size: usize = 0;
  const retired = changetype<Buffer>(memory.data(BUFFER));

  /** Frees a block that events may point into, once the tape has been read. */
  export function releaseLater(start: usize, bytes: usize): void {
    store<u64>(retired.push(8), ((<u64>bytes) << 32) | start);
  }

  /** Room to write at `next`, which the caller then advances. */
  export function reserve(bytes: usize): usize {
    if (bytes + 32 > block + size - next) {
      if (block) releaseLater(block, size);
      size = blockSize(max<u64>(<u64>bytes + (bytes >> 1) + 32, SCRATCH_BYTES));
      next = block = allocate(size);
    }
    return next;
  }

  export function keep(from: usize, length: usize): usize {
    const copy = reserve(length);
    copyBytes(copy, from, length);
    next += length;
    return copy;
  }


  @inline
  export function overflowed(): bool {
    return retired.end != retired.start;
  }

  export function clear(): void {
    for (; overflowed(); retired.end -= 8)
      release(load<usize>(retired.end - 8), load<usize>(retired.end - 4));
    next = block;
  }

  export function forget(): void {
    next = block = size = 0;
  }
}
