// What JavaScript needs to say where a fault lies.
import { Buffer, BUFFER } from "../base/buffer";
import { Char } from "../base/bytes";
import { Point, pointAt } from "../input/position";
import { utf8 } from "../base/validate";
import { windowEnd, windowStart } from "../input/window";
import { skipped } from "../scan/recovery/skipping";
import { PlaceField } from "../shared/faults";
import { endInWindow, openEntityName } from "../state/entities";
import { depth, Frame, FRAME, frames, locate, placeFrames, State, topFrame } from "../state/frames";
import { addressOfLevel, appendLevelPath, AT_LEVEL, pointOfLevel } from "../tables/places";

const place = memory.data(PlaceField.Count * 8, 8);
/** @temporary */
const description = changetype<Buffer>(memory.data(BUFFER));
/** Of the place that was described last. @temporary */
let isOfMatcher = false;


@inline
function setField(field: PlaceField, value: f64): void {
  store<f64>(place + field * 8, value);
}

/** Describes `at`, or the start of the frame, or without either the end of the input so far. */
export function describePlace(at: usize, frame: Frame | null): usize {
  // The scanner is ahead of the matcher, whose later faults may lie before this one. So its places are only looked up.
  isOfMatcher = changetype<usize>(frame) == AT_LEVEL;
  let point: Point;
  let open = topFrame();
  if (isOfMatcher) {
    point = at ? pointAt(at) : pointOfLevel();
    if (!at) at = addressOfLevel();
  } else {
    placeFrames();
    // With both, the place is `at`, and the frame is only the element that the message names.
    if (frame && at) open = frame;
    const isOfFrame = frame != null && !at;
    if (!at) at = frame ? frame.at : endInWindow();
    point = isOfFrame ? changetype<Point>(frame) : locate(at);
  }
  setField(PlaceField.Line, point.line);
  setField(PlaceField.Column, point.column);
  setField(PlaceField.Offset, point.offset);
  setField(PlaceField.OpenLine, depth() ? open.line : 0);
  setField(PlaceField.OpenColumn, open.column);
  setField(PlaceField.ExcerptStart, <f64>windowStart());
  setField(PlaceField.At, <f64>at);
  setField(PlaceField.ExcerptEnd, <f64>endInWindow());
  setField(PlaceField.WindowEnd, <f64>windowEnd());
  const entity = openEntityName();
  setField(PlaceField.EntityStart, entity ? <f64>entity.bytes : 0);
  setField(PlaceField.EntityLength, entity ? <f64>entity.length : 0);
  setField(PlaceField.Depth, isOfMatcher ? -1 : <f64>depth());
  setField(PlaceField.OpenOffset, open.offset);
  setField(PlaceField.OpenDepth, <f64>((changetype<usize>(open) - frames.start) / FRAME));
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
  if (isOfMatcher) {
    appendLevelPath(description, true);
    return description;
  }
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
