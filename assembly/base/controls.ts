// The scanner takes every byte up to a space for a blank, and JSON for one that needs no long escape. So a control
// character that is kept goes about as C0 8x or C0 9x, a two-byte form that no valid UTF-8 has, until the output.
import { isXmlCharacter, putCodePoint, within } from "./unicode";

export const CONTROL_LEAD = 0xc0;

/** @notInKey It only spares the output a search. */
export namespace controls {
  export let seen: bool = false;
}

export function resetControls(): void {
  controls.seen = false;
}

/** U+0001 to U+001F, but for tab, LF and CR. */
export function isControl(code: i32): bool {
  return within(code, 1, 0x1f) && !isXmlCharacter(code);
}

export function putCharacter(to: usize, code: i32): usize {
  if (!isControl(code)) return putCodePoint(to, code);
  controls.seen = true;
  store<u16>(to, CONTROL_LEAD | ((0x80 | code) << 8));
  return to + 2;
}
