// Blocks in powers of two, with a free list for each size. Nothing is collected; `wipeHeap` frees all.
import { Fault } from "../shared/faults";
import { report } from "./host";

/** Pointers stay below 2 GiB, so that JavaScript sees them as positive numbers. */
const HEAP_LIMIT: u64 = 0x7fff0000;
const freeLists = memory.data(32 * 4);
/** @lasting */
let top: usize = 0;

/** @lasting */
export namespace heap {
  /** The heap holds something that the next document must not see. */
  export let dirty: bool = true;
}

export function wipeHeap(): void {
  top = (__heap_base + 63) & ~63;
  memory.fill(freeLists, 0, 32 * 4);
}

/** The bytes that have been handed out since the heap was wiped, with those that are free again. */
export function heapSize(): usize {
  return top - __heap_base;
}

export function blockSize(bytes: u64): usize {
  // A compact document whose JSON passes 1 GiB, for instance.
  if (bytes > 1 << 30) report(Fault.OutOfMemory, 0, 0, 0, 0);
  return (<usize>1) << (32 - clz(max<usize>(<usize>bytes, 16) - 1));
}

function raiseTop(bytes: usize): void {
  // Vector loads may read a little past the last block.
  const needed = <u64>top + bytes + 128;
  const missing = <i32>((needed + 0xffff) >> 16) - memory.size();
  // Each growth may set off the host's garbage collector, so there should be few.
  const ample = max(missing, min(memory.size() >> 1, 256));
  if (needed > HEAP_LIMIT || (missing > 0 && memory.grow(ample) < 0 && memory.grow(missing) < 0)) {
    report(Fault.OutOfMemory, 0, 0, 0, 0);
  }
  top += bytes;
}

export function allocate(bytes: usize): usize {
  const size = blockSize(bytes);
  const list = freeLists + ctz(size) * 4;
  const block = load<usize>(list);
  if (block) {
    store<usize>(list, load<usize>(block));
    return block;
  }
  raiseTop(size);
  return top - size;
}

export function allocateZeroed(bytes: usize): usize {
  const block = allocate(bytes);
  for (let offset: usize = 0; offset < bytes; offset += 16) store<v128>(block + offset, i32x4.splat(0));
  return block;
}

export function release(block: usize, bytes: usize): void {
  const list = freeLists + ctz(blockSize(bytes)) * 4;
  store<usize>(block, load<usize>(list));
  store<usize>(list, block);
}

/** Moves the first `used` bytes to a larger block, or extends the block when it is the last one. */
export function enlarge(block: usize, size: usize, used: usize, newSize: usize): usize {
  if (block + size == top) {
    raiseTop(newSize - size);
    return block;
  }
  const larger = allocate(newSize);
  memory.copy(larger, block, used);
  if (block) release(block, size);
  return larger;
}
