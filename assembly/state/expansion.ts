// The guard against a small input that stands for a huge result.
import { limits } from "../base/settings";
import { noteExpansion } from "../base/tape";
import { fault, placeOf } from "../input/cursor";
import { bytesUpTo } from "../input/window";
import { Fault } from "../shared/faults";
import { Expansion } from "../shared/settings";

/** Added for each use, to stop `<!ENTITY a ""> <!ENTITY b "&a;&a;…"> …`, which takes time and adds no bytes. */
const CHARGE_PER_USE: f64 = 20;

/** @notInKey Ranges are held to `limits.amplification` as they are joined. */
let expanded: f64 = 0;

export function resetExpansion(): void {
  expanded = 0;
}

export function expandedBytes(): f64 {
  return expanded;
}

/** Counts bytes that the result gets at this place beyond those written there. */
export function chargeExpansion(bytes: usize, at: usize): void {
  const charge = <f64>bytes + CHARGE_PER_USE;
  noteExpansion(charge);
  expanded += charge;
  // <!ENTITY a "ha"> <!ENTITY b "&a;&a;…"> <!ENTITY c "&b;&b;…">, or one long entity used many times.
  if (expanded > <f64>Expansion.FreeBytes && expanded > limits.amplification * bytesUpTo(placeOf(at))) {
    fault(Fault.AmplificationLimit, at);
  }
}
