// Lets threads outline one document. Each reads a stretch of whole siblings, and one adds the stretches in order.
import { hasRoomForKeys } from "./key-tally.js";
import { sumOf } from "./merge.js";
import type { OutlineElement } from "./outline.js";
import { Outliner } from "./outliner.js";
import type { ElementTally } from "./tally.js";

/** Whole siblings that another outliner has read, from the middle of a document. It is plain JSON. */
export interface Stretch {
  elements: OutlineElement[];
  keysMade: number;
}

/** Reads from the middle of a document. */
export class StretchOutliner extends Outliner {
  /** That of the element whose children are read. */
  private readonly parentSerial: number;

  /** The names are those of the elements that are open where it begins; there are none between documents. */
  constructor(private readonly names: readonly string[]) {
    super();
    for (const name of names) this.enter(this.frame.tally.child(name));
    this.frame.tally.forgetKeys();
    this.parentSerial = this.frame.serial;
  }

  /** Whether all that it has read lies in the element where it began. */
  get isInside(): boolean {
    let { frame } = this;
    while (frame.serial > this.parentSerial && frame.outer !== undefined) frame = frame.outer;
    return this.names.length === 0 || frame.serial === this.parentSerial;
  }

  /** Undefined if what was read cannot be counted apart from the elements around it. */
  get stretch(): Stretch | undefined {
    const { frame } = this;
    if (!this.isInside || !this.isSettled || this.openNames.length !== this.names.length) return undefined;
    // Recursive content that is counted with an element further out would be missing from the stretch.
    for (let above = frame; above.outer !== undefined; above = above.outer) {
      if (above.tally.count > 0) return undefined;
    }
    return { elements: frame.tally.childOutlines(), keysMade: this.top.room.keysMade };
  }
}

/** Reads a document from its start, and takes stretches in place of their bytes. */
export class JoiningOutliner extends Outliner {
  /**
   * Counts a stretch as the next children of the open element. It refuses, with false, wherever the outline might
   * then differ from that of reading the same bytes here.
   */
  add({ elements, keysMade }: Stretch): boolean {
    const { frame, top } = this;
    const parent = frame.tally;
    const hasPairs = frame.lastChild?.isPairKey || elements.some(({ followed }) => followed !== undefined);
    if (!this.isSettled || parent.mayBeKeyed || hasPairs) return false;
    if (!hasRoomForKeys(top.room, keysMade) || !parent.hasRoomFor(elements)) return false;
    if (parent === top)
      top.addDocuments({ documents: sumOf(elements, ({ count }) => count), roots: elements });
    else {
      for (const element of elements) this.addSiblings(parent.child(element.name), element);
      frame.childCount += sumOf(elements, ({ max }) => max);
    }
    return true;
  }

  private addSiblings(child: ElementTally, element: OutlineElement): void {
    const { serial, childCount } = this.frame;
    if (child.parentSerial !== serial) child.parents++;
    child.addInParent(serial, element.max);
    child.firstPlace = Math.min(child.firstPlace, childCount + element.firstPlace);
    child.lastPlace = Math.max(child.lastPlace, childCount + element.lastPlace);
    child.addContent(element);
    child.addKeys(element, serial);
  }
}
