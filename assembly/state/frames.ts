// The open elements. The first frame stands for the document.
import { Buffer, BUFFER } from "../base/buffer";
import { report } from "../base/host";
import { addNameToKey, addNumberToKey } from "../base/key";
import { keepName, Name } from "../base/names";
import { enabled } from "../base/settings";
import { input } from "../input/cursor";
import { copyPoint, countUpTo, Point, pointAt } from "../input/position";
import { Setting } from "../shared/settings";

export const enum State {
  HasChild = 1 << 0,
  /** A blank string between two of its children was dropped. */
  DroppedSpace = 1 << 1,
  /** The same in this element or in any inside it. */
  DroppedInside = 1 << 2,
  /** This element, or one around it, has had text. */
  Prose = 1 << 3,
  /** xml:space="preserve" */
  Preserve = 1 << 4,
  KeepAll = 1 << 5,
  KeepsBlanks = Prose | Preserve | KeepAll,
  Trim = 1 << 6,
  /** The plain scanner hands over the start tags of its children. */
  HookChildren = 1 << 7,
  /** The plain scanner hands over its end tag. */
  HookClose = 1 << 8,
  /** The fields from `shownName` on are set. */
  Annotated = 1 << 9,
  /** Its point is known. */
  Placed = 1 << 10,
  /** It is part of its name's `openCount`. */
  Counted = 1 << 11,
  /** Its text is gathered for conversion to a number or a boolean. */
  Typed = 1 << 12,
  HasAttributes = 1 << 13,
  /** It has an attribute such as xsi:nil="true". */
  Nil = 1 << 14,
  /** JavaScript has been told its name, for the path of a fault. */
  Described = 1 << 15,
  /** Its `namesakes` are set. */
  HasNamesakes = 1 << 16,
}


@unmanaged
export class Frame extends Point {
  /** As written. */
  name: Name;
  state: i32;
  /** Its start tag; 0 once that has left the window. */
  at: usize;
  /** After namespace options. */
  shownName: Name;
  uri: Name | null;
  /** The Flags that paths gave it. */
  effects: i32;
  // Where its entries start on other stacks.
  stepMark: usize;
  bindingMark: usize;
  textMark: usize;
  /** How many of its children have the name of the record that it lies in, or is. */
  namesakes: u32;


  @inline
  get parent(): Frame {
    return changetype<Frame>(changetype<usize>(this) - FRAME);
  }


  @inline
  get child(): Frame {
    return changetype<Frame>(changetype<usize>(this) + FRAME);
  }
}

/** Rounded up, so that its floats are aligned. */
export const FRAME: usize = (offsetof<Frame>() + 7) & ~7;

export const frames = changetype<Buffer>(memory.data(BUFFER));

/**
 * Not an element: where the current text or CDATA section began, while `state` is not 0.
 * @notInKey Every range begins at a tag, which ends the text.
 */
export const textStart = changetype<Frame>(memory.data(FRAME, 8));

/** Likewise where skipping began, outside a root. @notInKey The prolog has no key while it lasts. */
export const skipStart = changetype<Frame>(memory.data(FRAME, 8));

export namespace stack {
  /** The states that an element takes from its parent. */
  export let inherited: i32 = 0;
}


@inline
export function topFrame(): Frame {
  return changetype<Frame>(frames.end - FRAME);
}


@inline
export function depth(): usize {
  return frames.length / FRAME - 1;
}

export function resetFrames(): void {
  // The compact shape and fields trim after joining.
  const trims = enabled(Setting.Trim) && !enabled(Setting.Compact | Setting.Fields);
  const state = trims ? State.Trim : enabled(Setting.KeepBlanks) ? State.KeepAll : 0;
  stack.inherited = trims ? State.Trim : State.KeepsBlanks;
  frames.truncate(0);
  frames.reserve(16 * FRAME);
  const document = changetype<Frame>(frames.push(FRAME));
  // These states end every walk down the stack.
  document.state = state | State.Placed | State.Counted | State.Described;
  document.at = document.stepMark = textStart.state = skipStart.state = 0;
}

export function addFramesToKey(): bool {
  addNumberToKey(depth());
  for (let at = frames.start + FRAME; at < frames.end; at += FRAME) {
    const frame = changetype<Frame>(at);
    addNameToKey(frame.name);
    // The other states bear only on the element's own text, which no record holds.
    addNumberToKey(frame.state & State.KeepsBlanks & stack.inherited);
    addNumberToKey(frame.state & State.HookChildren ? frame.stepMark + 1 : 0);
  }
  return true;
}

export function keepFrameNames(): void {
  for (let at = frames.start + FRAME; at < frames.end; at += FRAME) {
    const frame = changetype<Frame>(at);
    keepName(frame.name);
    if (frame.state & State.Annotated) {
      keepName(frame.shownName);
      keepName(frame.uri);
    }
  }
}

function place(frame: Frame): void {
  copyPoint(changetype<usize>(frame), countUpTo(frame.at));
  // The matcher reads behind the plain scanner, and counts on the frame outlasting its own level.
  frame.state |= State.Placed | State.HookClose;
}

function placeText(): void {
  if (textStart.state && !(textStart.state & State.Placed)) place(textStart);
}

/** Works out where the open elements began. Each is placed once, in document order. */
export function placeFrames(): void {
  let frame = topFrame();
  while (!(frame.state & State.Placed)) frame = frame.parent;
  while (frame != topFrame()) {
    frame = frame.child;
    // An entity in the text may have opened it.
    if (frame.at > textStart.at) placeText();
    place(frame);
  }
  placeText();
}

/** The point of a place in or after the current token. */
export function locate(at: usize): Point {
  placeFrames();
  countUpTo(input.tokenStart);
  return pointAt(at);
}

/** Lets go of the window before it moves. */
export function detachFrames(): void {
  placeFrames();
  for (let frame = topFrame(); frame.at; frame = frame.parent) frame.at = 0;
  textStart.at = skipStart.at = 0;
}

export function faultAtFrame(kind: i32, frame: Frame, detail: usize = 0, detailLength: usize = 0): void {
  report(kind, 0, changetype<usize>(frame), detail, detailLength);
}
