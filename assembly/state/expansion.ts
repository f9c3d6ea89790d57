// The guard against a small input that stands for a huge result.
import { enabled, limits } from "../base/settings";
import { noteExpansion } from "../base/tape";
import { fault, input, placeOf } from "../input/cursor";
import { bytesUpTo } from "../input/window";
import { Fault } from "../shared/faults";
import { Expansion, Setting } from "../shared/settings";

/** Added for each use, to stop `<!ENTITY a ""> <!ENTITY b "&a;&a;…"> …`, which takes time and adds no bytes. */
const CHARGE_PER_USE: f64 = 20;

/** A node takes far more memory as a value than as markup, as in `<!ENTITY a "<a/><a/>…">`. */
const CHARGE_PER_NODE: usize = 128;
export const CHARGE_PER_ATTRIBUTE: usize = 24;
/** A value of usual length may be repeated at no charge, since that cannot outgrow the node that holds it by much. */
const FREE_REPEAT: usize = 256;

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

/** Counts an element or another node, if it comes from an entity. */
export function chargeNode(attributes: usize): void {
  if (!input.entityDepth) return;
  const charge = (CHARGE_PER_NODE << (<usize>enabled(Setting.Positions))) + attributes * CHARGE_PER_ATTRIBUTE;
  chargeExpansion(charge, input.at);
}

/** Counts a value that is written once and goes into the result many times, as `xmlns="…long…"` does. */
export function chargeRepeat(bytes: usize, at: usize): void {
  if (bytes > FREE_REPEAT) chargeExpansion(bytes - FREE_REPEAT, at);
}
