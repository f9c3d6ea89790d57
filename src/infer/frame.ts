import type { KeyTally } from "./key-tally.js";
import type { ElementTally } from "./tally.js";
import type { ValueTally } from "./values.js";

export const NO_TALLIES: readonly ValueTally[] = [];

/** An open element. There is one for each depth, and it is reused. */
export class Frame {
  serial = 0;
  childCount = 0;
  lastChild: ElementTally | undefined = undefined;
  hasText = false;
  isRecursive = false;
  /** The key that this element has, and how likely its name makes it to be one. */
  key: KeyTally | undefined = undefined;
  keyRank = 0;
  /** Where its text is counted again: with its own key, and with its parent's. */
  keyedTexts: readonly ValueTally[] = NO_TALLIES;
  /** Its text so far, if that is its parent's key. */
  keyText: string | undefined = undefined;
  inner: Frame | undefined = undefined;

  constructor(
    public tally: ElementTally,
    readonly outer?: Frame,
  ) {}
}
