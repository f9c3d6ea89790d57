// Which events stay on the tape. The scanner always writes them; unwanted ones are cut off again.
import { NO_NAME } from "../base/names";
import { enabled, settings } from "../base/settings";
import { emit, eventAt, tape } from "../base/tape";
import { input } from "../input/cursor";
import { Setting, Target } from "../shared/settings";
import { Flag, Kind } from "../shared/tape";
import { depth } from "./frames";
import { noticeRecord } from "./notices";

export const enum Capture {
  /** Between records. */
  Off,
  On,
  /** Inside an element whose content is taken as written. */
  Raw,
}

export namespace capture {
  export let mode: Capture = Capture.On;
  /** The part of the tape that is wanted, while the mode is not On. @temporary */
  export let keptLength: usize = 0;
  /** How many have ended. @notInKey Those of the ranges are added up. */
  export let records: f64 = 0;
  /** The events around records stay too. @notInKey It is a setting. */
  export let keepsAll = false;
}

/** 0 while it equals the cursor at the start of a step, when the window may have moved. @temporary */
let rawStart: usize = 0;
/** @temporary */
let rawFlags = 0;

export function resetCapture(): void {
  capture.mode = enabled(Setting.Select) ? Capture.Off : Capture.On;
  capture.records = 0;
  capture.keepsAll = false;
}

/** For a host that needs what stands around the records. The flags Record and Passed then tell them apart. */
export function keepAllEvents(): void {
  capture.keepsAll = true;
}

/** False inside a record, or a document that is one. Events that go to JavaScript one by one belong to no record. */
export function addCaptureToKey(): bool {
  if (settings.target == Target.Host && !enabled(Setting.Select)) return capture.mode == Capture.On;
  return capture.mode == Capture.Off || (!depth() && !enabled(Setting.Documents));
}

export function suspendCapture(mode: Capture): void {
  capture.mode = mode;
  capture.keptLength = tape.length;
}

export function cutUnwantedEvents(): void {
  if (capture.mode != Capture.On && !capture.keepsAll) tape.truncate(capture.keptLength);
}

/** Starts a record with the tag at this offset of the tape, and returns the tag's new offset. */
export function startRecord(tagOffset: usize): usize {
  noticeRecord(eventAt(tape.start + tagOffset).name);
  const length = tape.length - tagOffset;
  const kept = capture.keepsAll ? tagOffset : capture.keptLength;
  if (kept != tagOffset) memory.copy(tape.start + kept, tape.start + tagOffset, length);
  tape.truncate(kept + length);
  capture.mode = Capture.On;
  return kept;
}

export function startRaw(): void {
  suspendCapture(Capture.Raw);
  rawStart = input.at;
  rawFlags = 0;
}

function emitRaw(end: usize): void {
  cutUnwantedEvents();
  if (end > rawStart) {
    emit(Kind.Text | rawFlags, NO_NAME, rawStart, end - rawStart);
    rawFlags = Flag.Continues;
  }
  capture.keptLength = tape.length;
}

export function endRaw(end: usize): void {
  emitRaw(end);
  capture.mode = Capture.On;
}

/** Hands over the raw content so far, since the window is about to move. */
export function pauseRaw(): void {
  if (capture.mode != Capture.Raw) return;
  emitRaw(input.at);
  rawStart = 0;
}

export function resumeRaw(): void {
  if (!rawStart) rawStart = input.at;
}
