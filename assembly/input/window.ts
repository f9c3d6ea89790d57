// The window holds: a little history, the checked bytes up to `input.end`, then the unchecked ones.
import { Buffer, BUFFER } from "../base/buffer";
import { byteAt } from "../base/bytes";
import { isControl, putCharacter } from "../base/controls";
import { report } from "../base/host";
import { enabled } from "../base/settings";
import { fromWindows1252 } from "../base/transcode";
import { sequenceLength, within } from "../base/unicode";
import { Fault } from "../shared/faults";
import { Setting } from "../shared/settings";
import { input, resetCursor, SENTINEL } from "./cursor";
import { countUpTo, movePosition, noteRepair, position, resetPosition } from "./position";
import { decodeChecked, Sequence, skipValid } from "../base/validate";

/** Kept behind the cursor for looking back and for the excerpt in a message. */
const HISTORY: usize = 128;
/** Zeros before the first byte, for the same looking back. */
const LEAD_IN: usize = 16;
const REPLACEMENT = 0xfffd;

const window = changetype<Buffer>(memory.data(BUFFER));
/** Beyond `input.end` only while repairs, which lengthen the text, have opened a gap. */
let unchecked: usize = 0;
/** The two bytes that the sentinel covers. @temporary */
let underSentinel: u16 = 0;
/** Those that have left the window. @notInKey Ranges are held to `limits.amplification` as they are joined. */
let bytesBefore: f64 = 0;
let lastBytesArrived = false;

/** For `onReject`. @notInKey There is no key inside a record, and the search only saves time. */
export namespace held {
  /** The window keeps the bytes from here on, though they have been read; 0 for none. */
  export let start: usize = 0;
  /** JavaScript knows of records without an end tag that begin before this much of the document. */
  export let searchedUpTo: f64 = 0;
}

export function resetWindow(): void {
  window.truncate(0);
  window.reserve(65536 - 64);
  store<v128>(window.push(LEAD_IN), i32x4.splat(0));
  unchecked = window.end;
  lastBytesArrived = false;
  bytesBefore = held.searchedUpTo = 0;
  held.start = 0;
  resetCursor(window.end);
  resetPosition(window.end);
}

/** False while bytes wait to be checked. */
export function addWindowToKey(): bool {
  return unchecked == window.end && !lastBytesArrived;
}


@inline
export function windowStart(): usize {
  return window.start + LEAD_IN;
}

export function windowEnd(): usize {
  return window.end;
}

/** How much of the document precedes this place. */
export function bytesUpTo(at: usize): f64 {
  return bytesBefore + <f64>(at - windowStart());
}

export function isInWindow(at: usize): bool {
  return at >= window.start && at < window.end;
}

function hasUncheckedBytes(): bool {
  return unchecked < window.end;
}

/** True when making this much room moves the window. Whoever points into it must then let go first. */
export function mustMoveFor(bytes: usize): bool {
  return bytes > window.limit - window.end;
}

function firstNeeded(): usize {
  return held.start ? held.start : input.at;
}

/** Drops what has been read, and grows the window if that is not enough. The tape must be empty. */
function makeRoom(bytes: usize): void {
  if (!mustMoveFor(bytes)) return;
  countUpTo(input.at);
  const oldStart = window.start;
  const dropped = max(firstNeeded() - windowStart(), HISTORY) - HISTORY;
  window.end -= dropped;
  if (dropped) memory.copy(windowStart(), windowStart() + dropped, window.end - windowStart());
  bytesBefore += <f64>dropped;
  follow(0 - dropped);
  window.reserve(bytes);
  follow(window.start - oldStart);
}

function follow(distance: usize): void {
  movePosition(distance, firstNeeded());
  if (held.start) held.start += distance;
  input.tokenStart = input.at += distance;
  input.end += distance;
  unchecked += distance;
}

function moveUnchecked(to: usize): void {
  const length = window.end - unchecked;
  memory.copy(to, unchecked, length);
  unchecked = to;
  window.end = to + length;
}

function liftSentinel(): void {
  store<u16>(input.end, underSentinel);
}

function admit(): void {
  const length = skipValid(unchecked, window.end) - unchecked;
  if (unchecked != input.end) memory.copy(input.end, unchecked, length);
  unchecked += length;
  input.end += length;
  input.final = lastBytesArrived && !hasUncheckedBytes();
  underSentinel = load<u16>(input.end);
  store<u16>(input.end, SENTINEL);
}

/** Where this many bytes may be written. */
export function reserveWindow(bytes: usize): usize {
  liftSentinel();
  if (unchecked != input.end) moveUnchecked(input.end);
  makeRoom(bytes);
  return window.end;
}

/** Takes the bytes written since `reserveWindow`. */
export function addInput(bytes: usize, last: bool): void {
  window.end += bytes;
  lastBytesArrived = last;
  admit();
}

export function hasLastBytes(): bool {
  return lastBytesArrived;
}

/** Lets JavaScript read all the bytes that have come, checked or not, and returns their end. `resumeAt` must follow. */
export function exposeBytes(): usize {
  reserveWindow(0);
  underSentinel = load<u16>(input.end);
  return window.end;
}

/** Moves the cursor back or ahead to where a character starts, if need be over bytes that failed the check. */
export function resumeAt(at: usize): void {
  input.tokenStart = input.at = at;
  input.wasCutOff = false;
  if (at > input.end) input.end = unchecked = at;
  admit();
}

function firstUnchecked(): i32 {
  liftSentinel();
  const code = decodeChecked(unchecked, window.end);
  store<u16>(input.end, SENTINEL);
  // Decoded text holds surrogates on purpose, to mark what could not be decoded; in bytes they are not UTF-8.
  return position.inBytes && within(code, 0xd800, 0xdfff) ? Sequence.Malformed : code;
}

/** True when the checked bytes end at a fault, and not for want of more. */
export function endsAtBadCharacter(): bool {
  return hasUncheckedBytes() && (lastBytesArrived || firstUnchecked() != Sequence.Incomplete);
}

/** Reports the bad character that the scanner has reached, and returns the one to put in its place. */
export function reportBadCharacter(): i32 {
  const code = firstUnchecked();
  input.tokenStart = input.at;
  if (enabled(Setting.KeepControls) && isControl(code)) return code;
  if (code >= 0) {
    report(Fault.IllegalCharacter, input.end, 0, 0, code);
    return REPLACEMENT;
  }
  const byte = firstUncheckedByte();
  report(Fault.BadByte, input.end, 0, 0, byte);
  return fromWindows1252(byte);
}

function firstUncheckedByte(): i32 {
  return unchecked == input.end ? underSentinel & 0xff : byteAt(unchecked);
}

/** A replacement may be longer than its bad bytes. One gap serves all those left in the window. */
export function gapForRepair(): usize {
  return unchecked - input.end < 8 ? 2 * (window.end - unchecked) + 16 : 0;
}

/** Replaces the bad character, and checks on. */
export function replaceBadCharacter(code: i32): void {
  const length = firstUnchecked() < 0 ? 1 : sequenceLength(firstUncheckedByte());
  liftSentinel();
  const gap = gapForRepair();
  if (gap) {
    makeRoom(gap);
    moveUnchecked(unchecked + gap);
  }
  const end = putCharacter(input.end, code);
  noteRepair(input.end, end - input.end - length);
  // What follows moves, so the places that JavaScript has noted no longer hold.
  held.searchedUpTo = 0;
  input.end = end;
  unchecked += length;
  // The check looks back three bytes, which must not seem to await a continuation.
  store<u32>(unchecked - 4, 0);
  admit();
}
