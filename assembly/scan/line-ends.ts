import { byteAt, Char, copyBytes, findByte } from "../base/bytes";
import { departs } from "../base/dialect";
import { scratch } from "../base/scratch";
import { emitField } from "../base/tape";
import { input, isComplete } from "../input/cursor";
import { Departure } from "../shared/departures";

/** @temporary */
export namespace normalized {
  export let start: usize = 0;
  export let length: usize = 0;
}

/** A CR in an entity came from a character reference, and stays. */
@inline
export function normalizesLineEnds(): bool {
  return !input.entityDepth && !departs(Departure.KeepLineEnds);
}

/** Leaves the text with CRLF and CR turned to LF in `normalized`, copying only if there is any. */
export function normalizeLineEnds(at: usize, end: usize): void {
  let next = normalizesLineEnds() ? findByte(at, end, Char.Return) : end;
  normalized.start = at;
  normalized.length = end - at;
  if (next == end) return;
  let to = (normalized.start = scratch.reserve(end - at));
  while (true) {
    copyBytes(to, at, next - at);
    to += next - at;
    if (next == end) break;
    store<u8>(to++, Char.LineFeed);
    at = next + (next + 1 < end && byteAt(next + 1) == Char.LineFeed ? 2 : 1);
    next = findByte(at, end, Char.Return);
  }
  normalized.length = to - normalized.start;
  scratch.next = to;
}

export function emitNormalizedField(name: string, start: usize, end: usize): void {
  normalizeLineEnds(start, end);
  emitField(name, normalized.start, normalized.length);
}

/** Keeps a last CR for the next step, when its LF may follow. */
export function beforeLastReturn(start: usize, end: usize): usize {
  return end - <usize>(end == input.end && end > start && !isComplete() && byteAt(end - 1) == Char.Return);
}
