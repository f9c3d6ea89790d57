// Joins the pieces of text that touch into one string, and applies the `whitespace` option to it.
import { Buffer } from "../base/buffer";
import { Char, findByte, trimEnd, trimStart } from "../base/bytes";
import { NO_NAME } from "../base/names";
import { enabled } from "../settings";
import { Fault } from "../shared/faults";
import { Setting } from "../shared/settings";
import { Flag, Kind } from "../shared/tape";
import { emit, scratch } from "../tape";
import { Capture, capture } from "./capture";
import { faultAtFrame, State, topFrame } from "./frames";
import { typedText } from "./types";

/** Blanks whose fate depends on what follows. */
const held = changetype<Buffer>(memory.data(16));
let kept = false;
let continues = 0;

export namespace run {
  export let isOpen: bool = false;
}

export function discardRun(): void {
  held.truncate(0);
  run.isOpen = kept = false;
  continues = 0;
}

function emitPiece(start: usize, length: usize): void {
  if (!length) return;
  if (topFrame().state & State.Typed) return typedText.append(start, length);
  emit(Kind.Text | continues, NO_NAME, start, length);
  continues = Flag.Continues;
}

function emitHeld(): void {
  if (held.length) emitPiece(scratch.keep(held.start, held.length), held.length);
  held.truncate(0);
}

export function holdBlanks(start: usize, length: usize): void {
  run.isOpen = true;
  if (capture.mode == Capture.On) held.append(start, length);
}

function addTrimmed(start: usize, end: usize): void {
  const contentEnd = trimEnd(start, end);
  if (contentEnd > start) {
    if (!continues) start = trimStart(start, end);
    emitHeld();
    emitPiece(start, contentEnd - start);
  }
  if (continues) holdBlanks(contentEnd, end - contentEnd);
}

function noteProse(): void {
  const frame = topFrame();
  const lostSpace = frame.state & State.DroppedSpace && capture.mode == Capture.On && !enabled(Setting.Trim);
  frame.state = (frame.state & ~State.DroppedSpace) | State.Prose;
  if (lostSpace) faultAtFrame(Fault.DroppedSpace, frame);
}

/** The bytes must stay put until the tape is read. `deliberate` text comes from CDATA or a reference. */
export function addText(start: usize, length: usize, deliberate: bool): void {
  const end = start + length;
  const state = topFrame().state;
  run.isOpen = true;
  if (state & State.Trim) return addTrimmed(start, end);
  const blank = trimStart(start, end) == end;
  if (!blank) noteProse();
  if (blank && !kept && !deliberate && !(state & State.KeepsBlanks)) return holdBlanks(start, length);
  kept = true;
  emitHeld();
  emitPiece(start, length);
}

/** A CDATA section or a reference becomes a node: it splits the string, but keeps the blanks on both sides. */
export function interruptText(blank: bool): void {
  if (topFrame().state & State.Trim) return discardRun();
  if (!blank) noteProse();
  run.isOpen = kept = true;
  emitHeld();
  continues = 0;
}

/** Ends the string, before a child node or before the end tag. */
export function endText(beforeChild: bool): void {
  if (!run.isOpen) return;
  const frame = topFrame();
  if (held.length && !(frame.state & State.Trim)) {
    const isWholeContent = !beforeChild && !(frame.state & State.HasChild);
    if (
      isWholeContent ||
      frame.state & State.KeepAll ||
      findByte(held.start, held.end, Char.LineFeed) == held.end
    ) {
      emitHeld();
    } else if (frame.state & State.HasChild) {
      frame.state |= State.DroppedSpace;
    }
  }
  discardRun();
}
