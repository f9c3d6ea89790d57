// How input comes in. The window may move to make room, and the open elements point into it.
import { argument } from "../base/buffer";
import { swapBytes, toUtf8, windows1252ToUtf8 } from "../base/transcode";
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

/** Takes this many units of UTF-16, or characters of windows-1252, from the argument buffer. */
export function addUnits(count: usize, form: Form, last: bool): void {
  const from = argument.start;
  const start = reserveInput(3 * count);
  if (form == Form.BigEndianUtf16) swapBytes(from, from + 2 * count);
  const end =
    form == Form.Windows1252
      ? windows1252ToUtf8(start, from, from + count)
      : toUtf8(start, from, from + 2 * count);
  addInput(end - start, last);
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
