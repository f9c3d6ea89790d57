// How input comes in. The window may move to make room, and the open elements point into it.
import { argument } from "../base/buffer";
import { toUtf8, widenWindows1252 } from "../base/transcode";
import { position, skipOffset } from "../input/position";
import {
  addInput,
  gapForRepair,
  mustMoveFor,
  replaceBadCharacter,
  reportBadCharacter,
  reserveWindow,
} from "../input/window";
import { Form } from "../shared/settings";
import { detachFrames } from "../state/frames";

/** Where JavaScript may write this many bytes, before it calls `addInput`. */
export function reserveInput(bytes: usize): usize {
  if (mustMoveFor(bytes)) detachFrames();
  return reserveWindow(bytes);
}

/** Takes the UTF-16 in the argument buffer. */
export function addUnits(count: usize, last: bool): void {
  const start = reserveInput(3 * count);
  const length = toUtf8(start, argument.start, argument.start + 2 * count) - start;
  addInput(length, last);
}

/** Turns the first `count` characters in the argument buffer into UTF-16 for `addUnits`. It must have room. */
export function widenArgument(count: usize, form: Form): void {
  const start = argument.start;
  if (form == Form.Windows1252) return widenWindows1252(start, count);
  for (let at = start; at < start + 2 * count; at += 16) {
    const units = load<v128>(at);
    store<v128>(at, v128.or(i16x8.shl(units, 8), i16x8.shr_u(units, 8)));
  }
}

/** Says what offsets count from now on, and how many have been skipped, such as a byte-order mark's. */
export function countOffsets(inBytes: bool, skipped: i32): void {
  position.inBytes = inBytes;
  skipOffset(skipped);
}

export function repairCharacter(): void {
  const replacement = reportBadCharacter();
  if (mustMoveFor(gapForRepair())) detachFrames();
  replaceBadCharacter(replacement);
}
