// What JavaScript needs to say where a fault lies.
import { Buffer, BUFFER } from "../base/buffer";
import { Char } from "../base/bytes";
import { Point } from "../input/position";
import { utf8 } from "../input/validate";
import { windowStart } from "../input/window";
import { skipped } from "../scan/recovery/skipping";
import { PlaceField } from "../shared/faults";
import { endInWindow, openEntityName } from "../state/entities";
import { depth, Frame, locate, placeFrames, State, topFrame } from "../state/frames";

const place = memory.data(PlaceField.Count * 8, 8);
/** @temporary */
const description = changetype<Buffer>(memory.data(BUFFER));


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
  setField(PlaceField.SkippedBytes, skipped.bytes);
  setField(PlaceField.HadMultibyte, <f64>utf8.hadMultibyte);
  return place;
}

/**
 * The elements that have opened since the last call, as in `/entry/title`. Giving the whole path each time would
 * make many warnings at a great depth quadratic.
 */
export function describePath(): Buffer {
  description.truncate(0);
  let frame = topFrame();
  while (!(frame.state & State.Described)) frame = frame.parent;
  while (frame != topFrame()) {
    frame = frame.child;
    frame.state |= State.Described;
    description.appendByte(Char.Slash);
    description.append(frame.name.bytes, frame.name.length);
  }
  return description;
}
