// The window holds: a little history, the checked bytes up to `input.end`, then the unchecked ones.
import { argument, Buffer } from "../base/buffer";
import { byteAt } from "../base/bytes";
import { toUtf8 } from "../base/transcode";
import { putCodePoint, sequenceLength, within } from "../base/unicode";
import { report } from "../host";
import { Fault } from "../shared/faults";
import { detachFrames } from "../tree/frames";
import { input, SENTINEL } from "./cursor";
import { movePosition, noteRepair, position, resetPosition, settleAt } from "./position";
import { decodeChecked, Sequence, skipValid } from "./validate";

/** Kept behind the cursor for looking back and for the excerpt in a message. */
const HISTORY: usize = 128;
/** Zeros before the first byte, for the same looking back. */
const LEAD_IN: usize = 16;
const REPLACEMENT = 0xfffd;
/** What the bytes 80–9F mean in windows-1252. */
const windows1252 = memory.data<u16>([
  0x20ac, 0x81, 0x201a, 0x192, 0x201e, 0x2026, 0x2020, 0x2021, 0x2c6, 0x2030, 0x160, 0x2039, 0x152, 0x8d,
  0x17d, 0x8f, 0x90, 0x2018, 0x2019, 0x201c, 0x201d, 0x2022, 0x2013, 0x2014, 0x2dc, 0x2122, 0x161, 0x203a,
  0x153, 0x9d, 0x17e, 0x178,
]);

const window = changetype<Buffer>(memory.data(16));
/** Beyond `input.end` only while repairs, which lengthen the text, have opened a gap. */
let unchecked: usize = 0;
let underSentinel: u16 = 0;
let bytesBefore: f64 = 0;
let lastBytesArrived = false;

export function resetWindow(): void {
  window.truncate(0);
  window.reserve(65536 - 64);
  store<v128>(window.push(LEAD_IN), i32x4.splat(0));
  input.at = input.end = input.tokenStart = unchecked = window.end;
  input.final = input.wasCutOff = lastBytesArrived = false;
  bytesBefore = 0;
  resetPosition(input.at);
}


@inline
export function windowStart(): usize {
  return window.start + LEAD_IN;
}

/** How much of the document precedes this place. */
export function bytesUpTo(at: usize): f64 {
  return bytesBefore + <f64>(at - windowStart());
}

export function isInWindow(at: usize): bool {
  return at >= window.start && at < window.end;
}

export function hasUncheckedBytes(): bool {
  return unchecked < window.end;
}

/** Drops what has been read, and grows the window if that is not enough. The tape must be empty. */
function makeRoom(bytes: usize): void {
  if (bytes <= window.limit - window.end) return;
  detachFrames();
  settleAt(input.at);
  const oldStart = window.start;
  const dropped = max(input.at - windowStart(), HISTORY) - HISTORY;
  window.end -= dropped;
  if (dropped) memory.copy(windowStart(), windowStart() + dropped, window.end - windowStart());
  bytesBefore += <f64>dropped;
  follow(0 - dropped);
  window.reserve(bytes);
  follow(window.start - oldStart);
}

function follow(distance: usize): void {
  input.tokenStart = input.at += distance;
  input.end += distance;
  unchecked += distance;
  movePosition(distance);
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

/** Where JavaScript may write this many bytes. */
export function reserveInput(bytes: usize): usize {
  liftSentinel();
  if (unchecked != input.end) moveUnchecked(input.end);
  makeRoom(bytes);
  return window.end;
}

/** Takes the bytes written since `reserveInput`. */
export function addInput(bytes: usize, last: bool): void {
  window.end += bytes;
  lastBytesArrived = last;
  admit();
}

/** Takes the UTF-16 in the argument buffer. */
export function addUnits(count: usize, last: bool): void {
  const start = reserveInput(3 * count);
  const length = toUtf8(start, argument.start, argument.start + 2 * count) - start;
  addInput(length, last);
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

/** Reports the bad character that the scanner has reached, replaces it and checks on. */
export function repairCharacter(): void {
  let code = firstUnchecked();
  const lead = unchecked == input.end ? underSentinel & 0xff : byteAt(unchecked);
  const length = code < 0 ? 1 : sequenceLength(lead);
  input.tokenStart = input.at;
  if (code < 0) {
    report(Fault.BadByte, input.end, 0, 0, lead);
    code = lead < 0xa0 ? <i32>load<u16>(windows1252 + (lead - 0x80) * 2) : lead;
  } else {
    report(Fault.IllegalCharacter, input.end, 0, 0, code);
    code = REPLACEMENT;
  }
  liftSentinel();
  if (unchecked - input.end < 8) {
    const gap = 2 * (window.end - unchecked) + 16;
    makeRoom(gap);
    moveUnchecked(unchecked + gap);
  }
  const end = putCodePoint(input.end, code);
  noteRepair(input.end, end - input.end - length);
  input.end = end;
  unchecked += length;
  store<u32>(unchecked - 4, 0);
  admit();
}
