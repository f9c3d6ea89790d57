import { Kind, Layout } from "../shared/tape";
import { Buffer, BUFFER } from "./buffer";
import { internWord, Name } from "./names";
import { scratch } from "./scratch";

export const EVENT: usize = Layout.EventBytes;
/** The scanner pauses here, so that the tape is read while it is still in the cache. */
export const TAPE_BYTES: usize = 65536 - 1024;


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

/** @temporary */
export const tape = changetype<Buffer>(memory.data(BUFFER));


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

/** @temporary */
let nodeOffset: usize = 0;

export function emitNode(type: string): void {
  nodeOffset = tape.length;
  emit(Kind.Node, internWord(type), 0, 0);
}

export function emitField(name: string, start: usize, length: usize, flags: i32 = 0): void {
  emit(Kind.Attribute | flags, internWord(name), start, length);
  eventAt(tape.start + nodeOffset).length++;
}

/** @temporary */
let expansionOnTape: f64 = 0;

/** A few events can stand for much text when they point into entities. */
export function noteExpansion(bytes: f64): void {
  expansionOnTape += bytes;
}


@inline
export function tapeIsFull(): bool {
  return tape.length >= TAPE_BYTES || scratch.overflowed() || expansionOnTape > 262144;
}

export function clearTape(): void {
  tape.truncate(0);
  tape.reserve(TAPE_BYTES + 4 * EVENT);
  scratch.clear();
  expansionOnTape = 0;
}
