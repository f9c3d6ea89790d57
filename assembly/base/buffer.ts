import { copyBytes } from "./bytes";
import { blockSize, enlarge } from "./heap";

/** Room past the limit, so that whole vectors can be loaded and stored at the end. */
const SLACK: usize = 64;
/** The last of the buffers that hold memory, which form a list. @lasting */
let allocated: usize = 0;

/** Growable bytes, also used as a stack. Its header is static: `changetype<Buffer>(memory.data(BUFFER))`. */
@unmanaged
export class Buffer {
  start: usize;
  end: usize;
  limit: usize;
  nextAllocated: usize;


  @inline
  get length(): usize {
    return this.end - this.start;
  }


  @inline
  truncate(length: usize): void {
    this.end = this.start + length;
  }

  /** Makes room, which may move the content, and returns the end. */
  reserve(bytes: usize): usize {
    if (bytes > this.limit - this.end) this.grow(bytes);
    return this.end;
  }

  push(bytes: usize): usize {
    return this.pushInline(bytes);
  }

  /** For hot paths only: inlining it everywhere makes the module a twentieth larger. */
  @inline
  pushInline(bytes: usize): usize {
    if (bytes > this.limit - this.end) this.grow(bytes);
    const entry = this.end;
    this.end = entry + bytes;
    return entry;
  }

  append(from: usize, length: usize): void {
    copyBytes(this.push(length), from, length);
  }

  appendByte(byte: i32): void {
    store<u8>(this.push(1), byte);
  }

  grow(bytes: usize): void {
    const length = this.length;
    const newSize = blockSize(max<u64>(<u64>length + bytes + SLACK, 256));
    if (!this.start) {
      this.nextAllocated = allocated;
      allocated = changetype<usize>(this);
    }
    this.start = enlarge(this.start, this.start ? this.limit + SLACK - this.start : 0, length, newSize);
    this.end = this.start + length;
    this.limit = this.start + newSize - SLACK;
  }
}

export const BUFFER = offsetof<Buffer>();

export function forgetBuffers(): void {
  while (allocated) {
    const buffer = changetype<Buffer>(allocated);
    allocated = buffer.nextAllocated;
    buffer.start = buffer.end = buffer.limit = 0;
  }
}

/** Strings that JavaScript passes in. @temporary */
export const argument = changetype<Buffer>(memory.data(BUFFER));

/**
 * Short-lived work space: whoever fills it is done with it before calling anything else that does.
 * @temporary
 */
export const workspace = changetype<Buffer>(memory.data(BUFFER));
