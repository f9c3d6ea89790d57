// Leaves out a record that has raised an error, and goes on after it. src/read/rejects/ catches the error, finds the
// record's end in the bytes that the window holds, and calls these functions.
import { Char } from "../base/bytes";
import { enabled, settings } from "../base/settings";
import { tape } from "../base/tape";
import { skipNameCharacters, startsName } from "../base/unicode";
import { input, peek } from "../input/cursor";
import { restartCount } from "../input/position";
import {
  bytesUpTo,
  endsAtBadCharacter,
  exposeBytes,
  hasLastBytes,
  held,
  isInWindow,
  resumeAt,
} from "../input/window";
import { resetCompact } from "../output/compact";
import { json, output } from "../output/json";
import { resetGroups } from "../output/member-groups";
import { resetParking } from "../output/parking";
import { extent, resetExtent } from "../scan/extent";
import { resetFalseMarkup } from "../scan/recovery/false-markup";
import { resetSection } from "../scan/sections";
import { putStartTag } from "../scan/start-tag";
import { forgetUnfoundClosers, giveUpOnCloser } from "../scan/unfound-closers";
import { UnitField } from "../shared/faults";
import { Setting, Target } from "../shared/settings";
import { Flag } from "../shared/tape";
import { Capture, suspendCapture } from "../state/capture";
import { leaveEntity } from "../state/entities";
import { depth, FRAME, frames, placeFrames, State, textStart, topFrame } from "../state/frames";
import { openEvent, tag } from "../state/tag";
import { closeUnit, unit, unitFrame } from "../state/unit";
import { LEVEL, Level, levels, Mark } from "../tables/levels";
import { abandonUnit } from "../tables/matcher";
import { program } from "../tables/program";
import { holdUnits } from "../tables/rows";
import { openElement } from "../transform/elements";
import { unbindTo } from "../transform/namespaces";
import { candidates } from "../transform/paths";
import { resetTypes } from "../transform/types";
import { resetText } from "../transform/whitespace";

const description = memory.data(UnitField.Count * 8, 8);

export function holdRecords(): void {
  unit.isHeld = true;
  forgetUnfoundClosers();
  if (enabled(Setting.Fields)) holdUnits();
}

export function isInUnit(): bool {
  // Unless units are held, only the matcher knows where the records of fields are.
  for (let at = levels.start + LEVEL; enabled(Setting.Fields) && !unit.isHeld && at < levels.end; at += LEVEL)
    if (changetype<Level>(at).marks & Mark.CountsNamesakes) return true;
  return unit.depth != 0;
}

/** How much of the document precedes the record that is held; -1 when none is. */
export function heldOffset(): f64 {
  return held.start ? bytesUpTo(held.start) : -1;
}

/** How much of that record precedes a place in the window, or without one has come. */
export function heldLength(at: usize): usize {
  return held.start ? (at ? at : input.end) - held.start : 0;
}

function leaveEntities(): void {
  while (input.entityDepth) leaveEntity();
}

/** Forgets the innermost element, without an end tag or an event. */
function dropFrame(): void {
  const frame = topFrame();
  if (frame.state & State.Counted) frame.name.details.openCount--;
  if (frame.state & State.Annotated) {
    candidates.truncate(frame.stepMark);
    unbindTo(frame.bindingMark);
  }
  frames.end -= FRAME;
}

/**
 * After a fault of syntax outside any record. If that lay in a start tag, this reads the tag again and opens its
 * element, which shows whether it is a record. JavaScript forgives the tag's faults meanwhile.
 */
export function openFaultyTag(): void {
  if (tag.at) {
    if (!isInWindow(tag.at)) return;
    leaveEntities();
    if (topFrame().at == tag.at) dropFrame();
    tape.truncate(tag.offset);
    input.at = tag.at;
  } else {
    // A bad character ends the input for the time being, so the tag around it has not been read at all.
    const name = input.at + 1;
    if (input.entityDepth || peek() != Char.LessThan || !startsName(name)) return;
    if (!endsAtBadCharacter() || !extent.searched || skipNameCharacters(name) >= input.end) return;
  }
  putStartTag();
  openEvent().head &= ~Flag.SelfClosing;
  openElement();
}

/** Drops all that is open inside the unit, and describes the bytes that have come since its start. */
export function describeUnit(): usize {
  leaveEntities();
  placeFrames();
  while (depth() > unit.depth) dropFrame();
  const frame = unitFrame();
  store<f64>(description, <f64>held.start, UnitField.Start * 8);
  store<f64>(description, <f64>exposeBytes(), UnitField.End * 8);
  store<f64>(description, <f64>hasLastBytes(), UnitField.IsLast * 8);
  store<f64>(description, <f64>changetype<usize>(frame), UnitField.Frame * 8);
  store<f64>(description, unit.depth > 1 ? <f64>frame.parent.name.bytes : 0, UnitField.ParentName * 8);
  store<f64>(description, unit.depth > 1 ? <f64>frame.parent.name.length : 0, UnitField.ParentNameLength * 8);
  store<f64>(description, held.searchedUpTo, UnitField.SearchedUpTo * 8);
  return description;
}

function dropUnfinishedJson(): void {
  output.truncate(json.completeLength);
  if (settings.target != Target.CompactJson) return;
  resetGroups();
  resetParking();
  resetCompact();
}

/** After `describeUnit`: reads on this many bytes from the unit's start, as if the unit had not been there. */
export function skipUnit(bytes: usize, searchedUpTo: f64, wasHidden: bool): void {
  if (wasHidden) giveUpOnCloser();
  restartCount(unitFrame(), held.start);
  dropFrame();
  resumeAt(held.start + bytes);
  held.searchedUpTo = searchedUpTo;
  if (program.root) abandonUnit(unit.depth);
  closeUnit();
  tag.at = textStart.state = 0;
  resetText();
  resetTypes();
  resetExtent();
  resetSection();
  resetFalseMarkup();
  suspendCapture(Capture.Off);
  if (settings.target > Target.Host && !enabled(Setting.Fields)) dropUnfinishedJson();
}
