// Lets threads outline one document. Each reads a stretch of whole siblings, and one adds the stretches in order.
import type { Frame } from "./frame.js";
import { hasRoomForKeys } from "./key-tally.js";
import { sumOf } from "./merge.js";
import type { OutlineElement } from "./outline.js";
import { Outliner } from "./outliner.js";

/** Whole siblings that another outliner has read, from the middle of a document. It is plain JSON. */
export interface Stretch {
  elements: OutlineElement[];
  keysMade: number;
}

/** Has an outliner read from the middle of a document. */
export class StretchReader {
  readonly outliner: Outliner = new Outliner();
  /** That of the element whose children are read. */
  private readonly parentSerial: number;

  /** The names are those of the elements that are open where it begins; there are none between documents. */
  constructor(private readonly names: readonly string[]) {
    const { outliner } = this;
    for (const name of names) outliner.enter(outliner.frame.tally.child(name));
    outliner.frame.tally.forgetKeys();
    this.parentSerial = outliner.frame.serial;
  }

  /** Whether all that it has read lies in the element where it began. */
  get isInside(): boolean {
    let { frame } = this.outliner;
    while (frame.serial > this.parentSerial && frame.outer !== undefined) frame = frame.outer;
    return this.names.length === 0 || frame.serial === this.parentSerial;
  }

  /** Undefined if what was read cannot be counted apart from the elements around it. */
  get stretch(): Stretch | undefined {
    const { frame, top, isSettled, openNames } = this.outliner;
    if (!this.isInside || !isSettled || openNames.length !== this.names.length) return undefined;
    // Recursive content that is counted with an element further out would be missing from the stretch.
    for (let above = frame; above.outer !== undefined; above = above.outer) {
      if (above.tally.count > 0) return undefined;
    }
    return { elements: frame.tally.childOutlines(), keysMade: top.room.keysMade };
  }
}

function addSiblings({ tally, serial, childCount }: Frame, element: OutlineElement): void {
  const child = tally.child(element.name);
  if (child.parentSerial !== serial) child.parents++;
  child.addInParent(serial, element.max);
  child.firstPlace = Math.min(child.firstPlace, childCount + element.firstPlace);
  child.lastPlace = Math.max(child.lastPlace, childCount + element.lastPlace);
  child.addContent(element);
  child.addKeys(element, serial);
}

/**
 * For an outliner that has read from the start: counts a stretch as the next children of its open element. It refuses,
 * with false, wherever the outline might then differ from that of reading the same bytes there.
 */
export function addStretch({ frame, top, isSettled }: Outliner, { elements, keysMade }: Stretch): boolean {
  const parent = frame.tally;
  const hasPairs = frame.lastChild?.isPairKey || elements.some(({ followed }) => followed !== undefined);
  if (!isSettled || parent.mayBeKeyed || hasPairs) return false;
  if (!hasRoomForKeys(top.room, keysMade) || !parent.hasRoomFor(elements)) return false;
  if (parent === top) top.addDocuments({ documents: sumOf(elements, ({ count }) => count), roots: elements });
  else {
    for (const element of elements) addSiblings(frame, element);
    frame.childCount += sumOf(elements, ({ max }) => max);
  }
  return true;
}
