// With `onReject`, a comment, CDATA section or instruction that is never closed is read up to `limits.recordBytes`
// before its record is given up. Once that has happened, later ones of its kind fail at once, or many of them would
// cost quadratic time.
import { limits } from "../base/settings";
import { input } from "../input/cursor";
import { bytesUpTo, held } from "../input/window";
import { Fault } from "../shared/faults";
import { faultInUnit } from "../state/unit";

/** For each kind, how much of the document lies before the first record in which one may be closed again. */
const hopelessBefore = memory.data(32, 8);
/** The marker of the latest search, if that found no closer. @temporary */
let unfound = 0;
/** @temporary */
let unfoundBefore: f64 = 0;

/** When a document begins whose records are held. */
export function forgetUnfoundClosers(): void {
  unfound = 0;
  memory.fill(hopelessBefore, 0, 32);
}

/** The markers `]`, `-` and `?` differ in these two bits. */
function slotOf(marker: i32): usize {
  return hopelessBefore + ((marker & 0x30) >> 1);
}

/** Before each search. */
export function checkCloserMayCome(marker: i32): void {
  unfound = 0;
  if (held.start && !input.entityDepth && bytesUpTo(held.start) < load<f64>(slotOf(marker)))
    faultInUnit(Fault.CutOffRecord);
}

/** After a search that has failed. A record that begins near the end of what was searched may yet find its closer. */
export function noteUnfound(marker: i32): void {
  if (input.entityDepth) return;
  unfound = marker;
  unfoundBefore = bytesUpTo(input.end) - (input.final ? 0 : <f64>(limits.recordBytes >> 1));
}

/** For a record whose end tag turned out to be hidden. */
export function giveUpOnCloser(): void {
  if (unfound) store<f64>(slotOf(unfound), unfoundBefore);
}
