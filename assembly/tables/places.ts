// Where the matcher's elements lie in the input, for faults and for ids.
import { Buffer } from "../base/buffer";
import { Char } from "../base/bytes";
import { report } from "../base/host";
import { intern, Name } from "../base/names";
import { enabled } from "../base/settings";
import { skipNameCharacters } from "../base/unicode";
import { Point, pointAt } from "../input/position";
import { FaultLayout } from "../shared/faults";
import { Setting } from "../shared/settings";
import { Frame, FRAME, frames, State } from "../state/frames";
import { placeInTag } from "../state/tag";
import { LEVEL, Level, levels, Mark, topLevel } from "./levels";
import { Field } from "./program";

/** What the lookahead keeps of a start tag, which may have left the window by the time that it is matched. */
@unmanaged
export class Note extends Point {
  idOffset: f64;
  serial: u32;
  writtenName: Name;
  isInEntity: bool;
  /** Where its content starts; see `markupAt`. */
  markup: usize;
  /** Where its Open event is among the events of the record; see filter.ts. */
  tapeOffset: isize;
  /** The bytes of its events. While it is open, where they start. */
  extent: usize;
  parent: Note | null;
}

/** Given to `report` in place of a frame, it stands for the matcher's innermost element. */
export const AT_LEVEL: usize = 1;

/** The scanner's frame for the same element, unless the scanner has read past its end. */
function frameOf(level: Level): Frame | null {
  const frame = changetype<Frame>(frames.start + ((changetype<usize>(level) - levels.start) / LEVEL) * FRAME);
  // The plain scanner stops at the end of an element that has been placed, so such a frame is never a later one's.
  const isSame =
    changetype<usize>(frame) < frames.end && (frame.state & State.Placed || frame.at == level.at);
  return isSame && !(level.marks & Mark.Noted) ? frame : null;
}

/** Of the start tag of the innermost element; 0 once that has left the window. */
export function addressOfLevel(): usize {
  const level = topLevel();
  const frame = frameOf(level);
  return frame ? frame.at : level.marks & Mark.Noted ? 0 : level.at;
}

export function pointOfLevel(): Point {
  const level = topLevel();
  if (level.marks & Mark.Noted) return changetype<Point>(level.at);
  const frame = frameOf(level);
  return frame && frame.state & State.Placed ? changetype<Point>(frame) : pointAt(level.at);
}

/** For a start tag in the window, whose name on the tape is the one that the `namespaces` option has left. */
export function writtenNameAt(at: usize, shown: Name): Name {
  if (!enabled(Setting.StripNamespaces | Setting.RenameNamespaces)) return shown;
  return intern(at + 1, skipNameCharacters(at + 1) - at - 1);
}

function writtenNameOf(level: Level): Name {
  if (level.marks & Mark.Noted) return changetype<Note>(level.at).writtenName;
  const frame = frameOf(level);
  return frame ? frame.name : writtenNameAt(level.at, level.name);
}

/** Adds the open elements to the buffer, as in `/feed/entry`. */
export function appendLevelPath(path: Buffer, asWritten: bool): void {
  for (let at = levels.start + LEVEL; at < levels.end; at += LEVEL) {
    const name = asWritten ? writtenNameOf(changetype<Level>(at)) : changetype<Level>(at).name;
    path.appendByte(Char.Slash);
    path.append(name.bytes, name.length);
  }
}

/** Reports a fault at the innermost element, or at one of its attributes. */
export function faultAtLevel(kind: i32, attribute: Name | null, detail: usize = 0, length: usize = 0): void {
  const level = topLevel();
  const isInWindow = attribute != null && !(level.marks & (Mark.Noted | Mark.InEntity));
  report(kind, isInWindow ? placeInTag(level.at, changetype<Name>(attribute)) : 0, AT_LEVEL, detail, length);
}

/** The fault as it is reported for this field. */
export function faultOf(field: Field, kind: i32): i32 {
  return kind | (field.number << FaultLayout.FieldShift);
}
