import { copyBytes } from "./bytes";
import { allocate, blockSize, release } from "./heap";

/** Each chunk starts with the address of the one before it and its own size. */
const CHUNK_HEADER: usize = 16;
/** Room for the last vector of a copy. */
const SLACK: usize = 16;

/** Memory that is handed out piece by piece, never moves, and is freed all at once. */
@unmanaged
export class Arena {
  next: usize;
  limit: usize;
  chunk: usize;
  /** Of all its chunks. */
  size: usize;


  @inline
  take(bytes: usize): usize {
    if (bytes >= this.limit - this.next) this.grow(bytes);
    const start = this.next;
    this.next = start + bytes;
    return start;
  }

  keep(from: usize, length: usize): usize {
    const copy = this.take(length);
    copyBytes(copy, from, length);
    return copy;
  }

  grow(bytes: usize): void {
    const size = blockSize(<u64>max(bytes, min<usize>(this.size, 1 << 20)) + 128);
    const chunk = allocate(size);
    store<usize>(chunk, this.chunk);
    store<usize>(chunk, size, 4);
    this.chunk = chunk;
    this.size += size;
    this.next = chunk + CHUNK_HEADER;
    this.limit = chunk + size - SLACK;
  }

  /** The arena itself may lie in its first chunk. */
  free(): void {
    let chunk = this.chunk;
    this.forget();
    while (chunk) {
      const earlier = load<usize>(chunk);
      release(chunk, load<usize>(chunk, 4));
      chunk = earlier;
    }
  }

  /** For when the whole heap has been freed. */
  forget(): void {
    store<v128>(changetype<usize>(this), i32x4.splat(0));
  }
}

export const ARENA = offsetof<Arena>();
