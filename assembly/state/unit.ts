// The unit: the outermost record that is open. With `onReject` the window keeps its bytes, so that it can be handed
// over as it was written; assembly/rejects/ does the rest.
import { report } from "../base/host";
import { Hook, Name, NO_NAME } from "../base/names";
import { limits } from "../base/settings";
import { input } from "../input/cursor";
import { bytesUpTo, held } from "../input/window";
import { Fault } from "../shared/faults";
import { depth, Frame, FRAME, frames, State } from "./frames";

/** @notInKey There is no key inside a record, and between two only the setting is left. */
export namespace unit {
  /** 0 between records. The matcher of fields tells of its units only while they are held. */
  export let depth: usize = 0;
  export let name: Name = NO_NAME;
  /** `onReject` is given. */
  export let isHeld = false;
}

export function resetUnit(): void {
  unit.depth = 0;
  unit.name = NO_NAME;
  unit.isHeld = false;
}

export function unitFrame(): Frame {
  return changetype<Frame>(frames.start + unit.depth * FRAME);
}

export function faultInUnit(fault: Fault): void {
  report(fault, 0, changetype<usize>(unitFrame()), 0, 0);
}

/** For the innermost element, as soon as it is known to be a unit. */
export function openUnit(frame: Frame): void {
  unit.depth = depth();
  unit.name = frame.name;
  frame.name.hooks |= <u8>Hook.Record;
  // A record that comes from an entity has no bytes of its own to hand over.
  if (unit.isHeld && !input.entityDepth) held.start = frame.at;
}

/** Once the unit's start tag has been read. Where JavaScript has searched ahead, it may know that no end tag follows. */
export function checkUnitIsClosed(): void {
  if (held.start && bytesUpTo(held.start) < held.searchedUpTo) faultInUnit(Fault.UnclosedRecord);
}

/** Once the unit's end tag has been read, and before anything of it is written. */
export function checkUnitLength(): void {
  if (held.start && input.at - held.start > limits.recordBytes) faultInUnit(Fault.RecordTooLong);
}

export function closeUnit(): void {
  if (unit.depth) unit.name.hooks &= ~(<u8>Hook.Record);
  unit.depth = held.start = 0;
  unit.name = NO_NAME;
}

/**
 * For an element inside the unit that has the unit's name. It counts at its parent, since it can be a record that was
 * taken in by mistake only while the parent stays unclosed too.
 */
export function countNamesake(parent: Frame): void {
  parent.namesakes = parent.state & State.HasNamesakes ? parent.namesakes + 1 : 1;
  parent.state |= State.HasNamesakes;
}
