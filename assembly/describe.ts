// What JavaScript needs to word an error, or to compare the state of two scanners.
import { Buffer } from "./base/buffer";
import { Char } from "./base/bytes";
import { Name } from "./base/names";
import { endInWindow, openEntityName } from "./dtd/entities";
import { atEnd } from "./input/cursor";
import { Point } from "./input/position";
import { hasUncheckedBytes, windowStart } from "./input/window";
import { prolog, Seen } from "./scan/outside-root";
import { section } from "./scan/sections";
import { PlaceField } from "./shared/faults";
import { Capture, capture } from "./tree/capture";
import { depth, FRAME, Frame, frames, locate, placeFrames, stack, State, topFrame } from "./tree/frames";
import { BINDING, Binding, bindings } from "./tree/namespaces";
import { CANDIDATE, Candidate, candidates, indexOfStep } from "./tree/paths";

const place = memory.data(PlaceField.Count * 8, 8);
const description = changetype<Buffer>(memory.data(16));


@inline
function setField(field: PlaceField, value: f64): void {
  store<f64>(place + field * 8, value);
}

/** Describes `at`, or the start of the frame, or without either the end of the input so far. */
export function describePlace(at: usize, frame: Frame | null): usize {
  placeFrames();
  if (frame) at = frame.at;
  else if (!at) at = endInWindow();
  const point: Point = frame ? changetype<Point>(frame) : locate(at);
  setField(PlaceField.Line, point.line);
  setField(PlaceField.Column, point.column);
  setField(PlaceField.Offset, point.offset);
  setField(PlaceField.OpenLine, depth() ? topFrame().line : 0);
  setField(PlaceField.OpenColumn, topFrame().column);
  setField(PlaceField.ExcerptStart, <f64>windowStart());
  setField(PlaceField.At, <f64>at);
  setField(PlaceField.ExcerptEnd, <f64>endInWindow());
  const entity = openEntityName();
  setField(PlaceField.EntityStart, entity ? <f64>entity.bytes : 0);
  setField(PlaceField.EntityLength, entity ? <f64>entity.length : 0);
  setField(PlaceField.Depth, <f64>depth());
  setField(PlaceField.OpenOffset, topFrame().offset);
  return place;
}

function addName(separator: i32, name: Name): void {
  description.appendByte(separator);
  description.append(name.bytes, name.length);
}

/** The open elements as written, as in `/feed/entry`. */
export function describePath(): Buffer {
  description.truncate(0);
  for (let at = frames.start + FRAME; at < frames.end; at += FRAME)
    addName(Char.Slash, changetype<Frame>(at).name);
  return description;
}

/** All that decides how further input is read. Empty unless the scanner stands between two records. */
export function describeContext(): Buffer {
  description.truncate(0);
  const betweenTokens = atEnd() && !hasUncheckedBytes() && !section.open && prolog.seen == Seen.Markup;
  if (!betweenTokens || capture.mode != Capture.Off || !depth()) return description;
  for (let at = frames.start + FRAME; at < frames.end; at += FRAME) {
    const frame = changetype<Frame>(at);
    addName(Char.Slash, frame.name);
    description.appendByte(frame.state & State.KeepsBlanks & stack.inherited);
    store<usize>(description.push(4), frame.state & State.HookChildren ? frame.stepMark + 1 : 0);
    store<usize>(description.push(4), frame.state & State.HookChildren ? frame.bindingMark : 0);
  }
  for (let at = bindings.start; at < bindings.end; at += BINDING) {
    const binding = changetype<Binding>(at);
    addName(0, binding.prefix);
    addName(0, changetype<Name>(binding.hidden));
    addName(0, changetype<Name>(binding.prefix.details.binding));
  }
  for (let at = candidates.start; at < candidates.end; at += CANDIDATE) {
    store<usize>(description.push(4), indexOfStep(changetype<Candidate>(at).step));
    store<f64>(description.push(8), changetype<Candidate>(at).count);
  }
  return description;
}
