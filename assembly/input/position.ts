// Lines and columns are counted only when asked for, or when bytes are about to leave the window.
import { Buffer, BUFFER } from "../base/buffer";
import { byteAt, Char, splat } from "../base/bytes";
import { isContinuation } from "../base/unicode";


@unmanaged
export class Point {
  line: f64;
  column: f64;
  offset: f64;
}

export const POINT: usize = offsetof<Point>();


@unmanaged
class Counter extends Point {
  at: usize;
  /** Bytes of `repairs` that lie behind. */
  repairsPassed: usize;
}

/**
 * Stays at or before the current token, as a fault may yet be reported anywhere in that.
 * @notInKey Places are moved when ranges are joined.
 */
const base = changetype<Counter>(memory.data(offsetof<Counter>(), 8));
/** Runs ahead of `base`, so that many faults in one token are counted in one pass. @notInKey It follows `base`. */
const ahead = changetype<Counter>(memory.data(offsetof<Counter>(), 8));
/**
 * Pairs of a place in the window and the number of bytes that a repair added there.
 * @notInKey It only corrects places.
 */
const repairs = changetype<Buffer>(memory.data(BUFFER));

/** The bytes that all repairs have added. @notInKey It only corrects ids. */
let repairedBytes: f64 = 0;

/** @notInKey It follows from the encoding. */
export namespace position {
  /** Offsets count bytes, not UTF-16 units. */
  export let inBytes: bool = false;
}

export function copyPoint(to: usize, from: Point): void {
  store<v128>(to, load<v128>(changetype<usize>(from)));
  store<f64>(to, from.offset, 16);
}

export function resetPosition(at: usize): void {
  base.line = base.column = 1;
  base.offset = 0;
  position.inBytes = false;
  base.at = at;
  base.repairsPassed = ahead.at = 0;
  repairs.truncate(0);
  repairedBytes = 0;
}

export function skipOffset(count: i32): void {
  base.offset += count;
}

export function noteRepair(at: usize, addedBytes: usize): void {
  store<u64>(repairs.push(8), ((<u64>addedBytes) << 32) | at);
  repairedBytes += <f64>addedBytes;
}

/** How many bytes repairs have added before a place whose line has not yet been counted. */
@inline
export function addedByRepairs(at: usize): f64 {
  let added = repairedBytes;
  for (let repair = repairs.end; repair > repairs.start && load<usize>(repair - 8) >= at; repair -= 8)
    added -= <f64>load<usize>(repair - 4);
  return added;
}


@inline
function sumOfLanes(counts: v128): usize {
  const sums = i32x4.extadd_pairwise_i16x8_u(i16x8.extadd_pairwise_i8x16_u(counts));
  return (
    i32x4.extract_lane(sums, 0) +
    i32x4.extract_lane(sums, 1) +
    i32x4.extract_lane(sums, 2) +
    i32x4.extract_lane(sums, 3)
  );
}

/** An 8-bit lane can count this many bytes' worth of vectors, at two for each. */
const BATCH: usize = 127 * 16;

/** A CR, or an LF that follows no CR. */
function countLineBreaks(at: usize, end: usize): usize {
  const returns = splat(Char.Return);
  const feeds = splat(Char.LineFeed);
  let count: usize = 0;
  while (at + 16 <= end) {
    let counts = splat(0);
    for (const last = min(at + BATCH, end - 15); at < last; at += 16) {
      const bytes = load<v128>(at);
      const loneFeeds = v128.andnot(i8x16.eq(bytes, feeds), i8x16.eq(load<v128>(at - 1), returns));
      counts = i8x16.sub(counts, v128.or(loneFeeds, i8x16.eq(bytes, returns)));
    }
    count += sumOfLanes(counts);
  }
  for (; at < end; at++) {
    const byte = byteAt(at);
    count += <usize>(byte == Char.Return || (byte == Char.LineFeed && byteAt(at - 1) != Char.Return));
  }
  return count;
}

/** Characters, or with `inUnits` UTF-16 units. */
export function countCharacters(at: usize, end: usize, inUnits: bool): usize {
  const lastContinuation = splat(0xbf);
  const firstDouble = splat(inUnits ? 0xf0 : 0xff);
  let count: usize = 0;
  while (at + 16 <= end) {
    let counts = splat(0);
    for (const last = min(at + BATCH, end - 15); at < last; at += 16) {
      const bytes = load<v128>(at);
      counts = i8x16.sub(
        counts,
        i8x16.add(i8x16.gt_s(bytes, lastContinuation), i8x16.ge_u(bytes, firstDouble)),
      );
    }
    count += sumOfLanes(counts);
  }
  for (; at < end; at++) count += <usize>!isContinuation(byteAt(at)) + <usize>(inUnits && byteAt(at) >= 0xf0);
  return count;
}

function advance(counter: Counter, to: usize): void {
  const from = counter.at;
  if (to <= from) return;
  const breaks = countLineBreaks(from, to);
  let lineStart = from + <usize>(byteAt(from) == Char.LineFeed);
  if (breaks) {
    lineStart = to;
    while (byteAt(lineStart - 1) != Char.LineFeed && byteAt(lineStart - 1) != Char.Return) lineStart--;
    counter.line += <f64>breaks;
    counter.column = 1;
  }
  counter.column += <f64>countCharacters(lineStart, to, false);
  counter.offset += <f64>(position.inBytes ? to - from : countCharacters(from, to, true));
  for (; counter.repairsPassed < repairs.length; counter.repairsPassed += 8) {
    const repair = repairs.start + counter.repairsPassed;
    if (load<usize>(repair) >= to) break;
    if (position.inBytes) counter.offset -= <f64>load<usize>(repair, 4);
  }
  counter.at = to;
}

/** Counts lines and columns up to here for good: no earlier place can be asked for afterwards. */
export function countUpTo(at: usize): Point {
  advance(base, at);
  return base;
}

/** Counts on from the last `countUpTo`, and leaves the places in between open to be asked for. */
export function pointAt(at: usize): Point {
  if (ahead.at > at || ahead.at < base.at) {
    copyPoint(changetype<usize>(ahead), base);
    ahead.at = base.at;
    ahead.repairsPassed = base.repairsPassed;
  }
  advance(ahead, at);
  return ahead;
}

/** Takes the count back to a place that the window still holds, whose point is given. */
export function restartCount(point: Point, at: usize): void {
  copyPoint(changetype<usize>(base), point);
  base.at = at;
  ahead.at = 0;
  while (base.repairsPassed && load<usize>(repairs.start + base.repairsPassed - 8) >= at)
    base.repairsPassed -= 8;
}

/** Follows the window's content to another address. No place before `firstNeeded` will be counted again. */
export function movePosition(distance: usize, firstNeeded: usize): void {
  let kept = repairs.start;
  for (let repair = kept; repair < repairs.end; repair += 8) {
    if (load<usize>(repair) < firstNeeded) continue;
    store<u64>(kept, load<u64>(repair));
    store<usize>(kept, load<usize>(kept) + distance);
    kept += 8;
  }
  base.repairsPassed -= repairs.end - kept;
  repairs.end = kept;
  base.at += distance;
  ahead.at = 0;
}
