import { Buffer } from "./base/buffer";
import { copyBytes } from "./base/bytes";
import { allocate, blockSize, release } from "./base/heap";
import { internWord, Name } from "./base/names";
import { Kind, Layout } from "./shared/tape";

export const EVENT: usize = Layout.EventBytes;
/** The scanner pauses here, so that the tape is read while it is still in the cache. */
export const TAPE_BYTES: usize = 65536 - 1024;
const SCRATCH_BYTES: usize = 65536;


@unmanaged
export class Event {
  /** A Kind and its Flags. */
  head: i32;
  name: Name;
  start: usize;
  length: usize;


  @inline
  get kind(): i32 {
    return this.head & Layout.KindMask;
  }


  @inline
  get next(): Event {
    return changetype<Event>(changetype<usize>(this) + EVENT);
  }
}

export const tape = changetype<Buffer>(memory.data(16));


@inline
export function eventAt(at: usize): Event {
  return changetype<Event>(at);
}


@inline
export function putEvent(at: usize, head: i32, name: Name, start: usize, length: usize): void {
  const event = eventAt(at);
  event.head = head;
  event.name = name;
  event.start = start;
  event.length = length;
}

export function emit(head: i32, name: Name, start: usize, length: usize): void {
  putEvent(tape.pushInline(EVENT), head, name, start, length);
}

let nodeOffset: usize = 0;

export function emitNode(type: string): void {
  nodeOffset = tape.length;
  emit(Kind.Node, internWord(type), 0, 0);
}

export function emitField(name: string, start: usize, length: usize, flags: i32 = 0): void {
  emit(Kind.Attribute | flags, internWord(name), start, length);
  eventAt(tape.start + nodeOffset).length++;
}

/** Values that differ from their source. Events point here, so nothing moves until the tape is cleared. */
export namespace scratch {
  export let next: usize = 0;
  let block: usize = 0;
  let size: usize = 0;
  const retired = changetype<Buffer>(memory.data(16));

  /** Room to write at `next`, which the caller then advances. */
  export function reserve(bytes: usize): usize {
    if (bytes + 32 > block + size - next) {
      if (block) store<u64>(retired.push(8), ((<u64>size) << 32) | block);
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

let expandedBytes: f64 = 0;

/** A few events can stand for much text when they point into entities. */
export function noteExpansion(bytes: f64): void {
  expandedBytes += bytes;
}


@inline
export function tapeIsFull(): bool {
  return tape.length >= TAPE_BYTES || scratch.overflowed() || expandedBytes > 262144;
}

export function clearTape(): void {
  tape.truncate(0);
  tape.reserve(TAPE_BYTES + 4 * EVENT);
  scratch.clear();
  expandedBytes = 0;
}
