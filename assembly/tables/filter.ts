// Tests on the records of a shape, and `nested`. transform/paths.ts captures every element that might be a record, and
// the matcher says which pass. Until then the writers do not see its events. One that fails may hold some that pass.
import { Arena, ARENA } from "../base/arena";
import { Buffer, BUFFER } from "../base/buffer";
import { scratch } from "../base/scratch";
import { Event, EVENT, eventAt, tape } from "../base/tape";
import { input } from "../input/cursor";
import { POINT } from "../input/position";
import { Flag, Kind } from "../shared/tape";
import { capture, Capture } from "../state/capture";
import { chargeRepeat } from "../state/expansion";

/** @notInKey There is no key inside a record. */
export namespace filter {
  export let isOpen = false;
  /** Where the captured element starts on the tape; negative by the length of `held`. */
  export let start: isize = 0;
  /** Its events from earlier tapes, and their values. */
  export const held = changetype<Buffer>(memory.data(BUFFER));
  export const values = changetype<Arena>(memory.data(ARENA, 16));
  /** Where the elements that have passed start among its events. */
  export const passed = changetype<Buffer>(memory.data(BUFFER));
}

export function resetFilter(): void {
  filter.isOpen = false;
  filter.start = 0;
  filter.held.truncate(0);
  filter.values.forget();
  filter.passed.truncate(0);
}

export function beginCandidate(tapeOffset: usize): void {
  filter.isOpen = true;
  filter.start = tapeOffset;
}

/** Where an event on the tape is among those of the captured element; negative if it is about to be cut. */
export function offsetInRecord(event: usize): isize {
  return filter.isOpen && capture.mode == Capture.On ? <isize>(event - tape.start) - filter.start : -1;
}

export function passRecord(offset: isize): void {
  if (offset >= 0) store<isize>(filter.passed.push(4), offset);
}

function takeOffTape(): void {
  const start = <usize>max<isize>(filter.start, 0);
  filter.held.append(tape.start + start, tape.length - start);
  tape.truncate(start);
}

/** Before the tape is read. */
export function holdCandidate(): void {
  if (!filter.isOpen) return;
  const before = filter.held.length;
  takeOffTape();
  filter.start = -(<isize>filter.held.length);
  for (let at = filter.held.start + before; at < filter.held.end; at += EVENT) {
    const event = eventAt(at);
    const hasValue = event.kind == Kind.Text || event.kind == Kind.Attribute;
    const length = hasValue ? event.length : event.head & Flag.HasPosition ? 2 * POINT : 0;
    // JavaScript reads positions as floats, which must be aligned.
    if (length) event.start = filter.values.keep(event.start, (length + 7) & ~7);
  }
}

/** The event after the end of the element that opens here. */
function endOfElement(at: usize): usize {
  let open = 0;
  do {
    const kind = eventAt(at).kind;
    open += <i32>(kind == Kind.Open) - <i32>(kind == Kind.Close);
    at += EVENT;
  } while (open);
  return at;
}

/** Once the captured element's last event is on the tape. */
export function visitPassedEvents(visit: (event: Event) => void): void {
  takeOffTape();
  for (let at = filter.passed.start; at < filter.passed.end; at += 4) {
    const first = filter.held.start + load<usize>(at);
    for (let event = first, end = endOfElement(first); event < end; event += EVENT) visit(eventAt(event));
  }
}

function sizeOfEvents(at: usize, end: usize): usize {
  let bytes = end - at;
  for (; at < end; at += EVENT) {
    if (eventAt(at).kind == Kind.Text || eventAt(at).kind == Kind.Attribute) bytes += eventAt(at).length;
  }
  return bytes;
}

/** Puts the elements that have passed back on the tape, as records. With `isKept` false there are none. */
export function endCandidate(isKept: bool): void {
  if (!filter.isOpen) return;
  takeOffTape();
  for (let at = filter.passed.start; isKept && at < filter.passed.end; at += 4) {
    const first = filter.held.start + load<usize>(at);
    if (capture.keepsAll) {
      eventAt(first).head |= Flag.Passed;
      continue;
    }
    const end = endOfElement(first);
    // With `nested`, what is inside a record comes again in each record around it.
    if (first != filter.held.start) chargeRepeat(sizeOfEvents(first, end), input.at);
    tape.append(first, end - first);
    eventAt(tape.end - (end - first)).head |= Flag.Record;
    eventAt(tape.end - EVENT).head |= Flag.EndsRecord;
    capture.records++;
  }
  if (isKept && capture.keepsAll) tape.append(filter.held.start, filter.held.length);
  for (let chunk = filter.values.chunk; chunk; chunk = load<usize>(chunk))
    scratch.releaseLater(chunk, load<usize>(chunk, 4));
  resetFilter();
}
