// Takes a document through the scanner, one tape at a time.
import { Buffer } from "../base/buffer";
import { names } from "../base/names";
import { settings } from "../base/settings";
import { clearTape, tape } from "../base/tape";
import { input } from "../input/cursor";
import { endsAtBadCharacter } from "../input/window";
import { handOff, narrow, wide } from "../output/hand-off";
import { dropTaken, writeJson } from "../output/writer";
import { finishDocument, scanTokens } from "../scan/document";
import { Progress, Shared, Target } from "../shared/settings";
import { capture, cutUnwantedEvents, pauseRaw, resumeRaw } from "../state/capture";
import { noticeElements } from "../state/notices";
import { tag } from "../state/tag";
import { pauseContent, resumeContent } from "../tables/content";
import { filter, holdCandidate } from "../tables/filter";
import { lookahead } from "../tables/lookahead";
import { noticeFields } from "../tables/values";
import { repairCharacter } from "./input";
import { sweepUnusedNames } from "./owners";

/** Names are kept from one document to the next, and within a stream, up to about this many. */
export const NAMES_KEPT: u32 = 4096;

/** @notInKey None of it outlasts a step, or bears on the result. */
export namespace stepping {
  /** A document that ended in an error may have left anything behind. */
  export let isUnfinished = false;
  export let awaitsRepair = false;
  /** The number of names at which the next sweep is due. */
  export let sweepAt: u32 = 0;
}

export function resetSteps(): void {
  stepping.isUnfinished = true;
  stepping.awaitsRepair = false;
  stepping.sweepAt = 2 * NAMES_KEPT;
}

export function bufferOf(which: Shared): Buffer {
  return which == Shared.Tape ? tape : which == Shared.Narrow ? narrow : wide;
}

function readTape(isLast: bool): void {
  noticeElements();
  noticeFields();
  cutUnwantedEvents();
  holdCandidate();
  if (settings.target == Target.Host) handOff();
  else if (settings.target != Target.Nothing) writeJson(isLast);
}

/** Scans one tape's worth of the input, and has the target read it. */
export function advance(): Progress {
  clearTape();
  if (settings.target > Target.Host) dropTaken();
  capture.keptLength = 0;
  // Events that are held back refer to names.
  if (names.count > stepping.sweepAt && !lookahead.open && !filter.isOpen) {
    sweepUnusedNames();
    stepping.sweepAt = 2 * max(names.count, NAMES_KEPT);
  }
  if (stepping.awaitsRepair) {
    stepping.awaitsRepair = false;
    repairCharacter();
  }
  resumeRaw();
  resumeContent();
  let progress = Progress.HasMore;
  if (!scanTokens()) {
    if (input.final) {
      finishDocument();
      progress = Progress.Finished;
      stepping.isUnfinished = false;
    } else {
      pauseRaw();
      pauseContent();
      stepping.awaitsRepair = endsAtBadCharacter();
      if (!stepping.awaitsRepair) progress = Progress.NeedsInput;
    }
  }
  readTape(progress == Progress.Finished);
  return progress;
}

/** After `advance` has thrown: has the target read the events that came before the fault. */
export function salvage(): void {
  if (tag.at) tape.truncate(tag.offset);
  readTape(false);
}
