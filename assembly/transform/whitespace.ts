// Joins the pieces of text that touch into one string, and applies the `whitespace` option to it.
import { Buffer, BUFFER } from "../base/buffer";
import { Char, findByte, trimEnd, trimStart } from "../base/bytes";
import { NO_NAME } from "../base/names";
import { scratch } from "../base/scratch";
import { enabled } from "../base/settings";
import { emit } from "../base/tape";
import { Fault } from "../shared/faults";
import { Notice, Setting } from "../shared/settings";
import { Flag, Kind } from "../shared/tape";
import { capture, Capture } from "../state/capture";
import { faultAtFrame, State, topFrame } from "../state/frames";
import { giveNotice } from "../state/notices";
import { matchCarefulText } from "../tables/matcher";
import { program } from "../tables/program";
import { shownNameOf } from "./renaming";
import { typedText } from "./types";

/** The string that is being joined. @notInKey Every range begins at a tag, which ends it. */
export namespace pendingText {
  export let isOpen: bool = false;
  /** Blanks whose fate depends on what follows. */
  export const held = changetype<Buffer>(memory.data(BUFFER));
  /** It is known to stay. */
  export let isKept: bool = false;
  /** `Flag.Continues`, once a piece is on the tape. */
  export let continues: i32 = 0;
}

export function resetText(): void {
  pendingText.held.truncate(0);
  pendingText.isOpen = pendingText.isKept = false;
  pendingText.continues = 0;
}

function emitPiece(start: usize, length: usize): void {
  if (!length) return;
  const frame = topFrame();
  if (frame.state & State.Typed) {
    // The texts of <p>1<br/>2</p> are not the number 12.
    if (!pendingText.continues && typedText.length > frame.textMark) typedText.appendByte(Char.Space);
    typedText.append(start, length);
  } else {
    emit(Kind.Text | pendingText.continues, NO_NAME, start, length);
  }
  pendingText.continues = Flag.Continues;
}

function emitHeld(): void {
  if (pendingText.held.length)
    emitPiece(scratch.keep(pendingText.held.start, pendingText.held.length), pendingText.held.length);
  pendingText.held.truncate(0);
}

export function holdBlanks(start: usize, length: usize): void {
  pendingText.isOpen = true;
  if (capture.mode == Capture.On) pendingText.held.append(start, length);
}

function addTrimmed(start: usize, end: usize): void {
  const contentEnd = trimEnd(start, end);
  if (contentEnd > start) {
    if (!pendingText.continues) start = trimStart(start, end);
    emitHeld();
    emitPiece(start, contentEnd - start);
  }
  if (pendingText.continues) holdBlanks(contentEnd, end - contentEnd);
}

function noteProse(): void {
  const frame = topFrame();
  const state = frame.state;
  frame.state = (state & ~(State.DroppedSpace | State.DroppedInside)) | State.Prose;
  if (
    !(state & State.DroppedInside) ||
    capture.mode != Capture.On ||
    enabled(Setting.Trim | Setting.IgnoreIndentation)
  )
    return;
  if (state & State.DroppedSpace)
    faultAtFrame(Fault.DroppedSpace, frame, frame.name.bytes, frame.name.length);
  else giveNotice(Notice.DroppedSpace, shownNameOf(frame));
}

/** The bytes must stay put until the tape is read. `deliberate` text comes from CDATA or a reference. */
export function addText(start: usize, length: usize, deliberate: bool): void {
  const end = start + length;
  const state = topFrame().state;
  pendingText.isOpen = true;
  if (program.root) matchCarefulText(start, length);
  if (state & State.Trim) return addTrimmed(start, end);
  const blank = trimStart(start, end) == end;
  if (!blank) noteProse();
  if (blank && !pendingText.isKept && !deliberate && !(state & State.KeepsBlanks))
    return holdBlanks(start, length);
  pendingText.isKept = true;
  emitHeld();
  emitPiece(start, length);
}

/** A CDATA section or a reference becomes a node: it splits the string, but keeps the blanks on both sides. */
export function interruptText(blank: bool): void {
  if (topFrame().state & State.Trim) return resetText();
  if (!blank) noteProse();
  pendingText.isOpen = pendingText.isKept = true;
  emitHeld();
  pendingText.continues = 0;
}

/** Ends the string, before a child node or before the end tag. */
export function endText(beforeChild: bool): void {
  if (!pendingText.isOpen) return;
  const frame = topFrame();
  if (pendingText.held.length && !(frame.state & State.Trim)) {
    const isWholeContent = !beforeChild && !(frame.state & State.HasChild);
    if (
      isWholeContent ||
      frame.state & State.KeepAll ||
      findByte(pendingText.held.start, pendingText.held.end, Char.LineFeed) == pendingText.held.end
    ) {
      emitHeld();
    } else if (frame.state & State.HasChild) {
      frame.state |= State.DroppedSpace | State.DroppedInside;
    }
  }
  resetText();
}
