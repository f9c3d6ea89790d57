import { EventKind, type EventReader, type WantedEvents } from "../surface/events.js";
import type { Outline } from "./outline.js";
import { AttributeRole, type AttributeTally, ElementTally } from "./tally.js";
import { abridged, skipBlanks, type ValueTally } from "./values.js";

/** Indentation adds nothing to an outline, and can be half of the events. */
export const WANTED_EVENTS: WantedEvents = { indentation: false };

/** An open element. There is one for each depth, and it is reused. */
class Frame {
  serial = 0;
  childCount = 0;
  lastChild: ElementTally | undefined = undefined;
  hasText = false;
  isRecursive = false;
  inner: Frame | undefined = undefined;

  constructor(
    public tally: ElementTally,
    readonly outer?: Frame,
  ) {}
}

/** The counts that a recursive element interrupts, since its content shares their tallies. */
interface Recursion {
  serial: number;
  interrupted: [tally: ElementTally, parentSerial: number, inParent: number][];
}

/** For a value that comes whole. */
function readValue(events: EventReader, values: ValueTally): void {
  const { valueHolder, valueEnd } = events;
  const start = skipBlanks(valueHolder, events.valueStart, valueEnd);
  if (start === valueEnd) return;
  values.filled++;
  values.characters += valueEnd - start;
  if (values.type !== "string") values.fit(valueHolder, start, valueEnd);
}

/** Reads to the end of an element that has one piece of text or none, as most have, and says whether it did. */
function readLeaf(events: EventReader, text: ValueTally): boolean {
  const first = events.peek(1);
  if (first !== EventKind.Close) {
    if (first !== EventKind.Text || events.peek(2) !== EventKind.Close) return false;
    events.next();
    readValue(events, text);
  }
  events.next();
  return true;
}

/** Builds an outline from events. */
export class Outliner {
  private readonly top = new ElementTally();
  private frame = new Frame(this.top);
  private serial = 0;
  private readonly recursions: Recursion[] = [];
  /** How many elements are open in a truncated one, itself included. */
  private skipped = 0;
  /** The start of the innermost element's text, while more of it may follow. */
  private pending: string | undefined = undefined;
  /** The attribute that has called the innermost element nil, which holds only if that stays empty. */
  private nilMark: AttributeTally | undefined = undefined;

  /** Of what was read so far; after an error, of what came before it. */
  get outline(): Outline {
    return { documents: this.top.count, roots: this.top.childOutlines() };
  }

  readStep(events: EventReader): void {
    for (let kind = events.next(); kind !== EventKind.None; kind = events.next()) {
      if (this.skipped > 0) this.skipped += kind === EventKind.Open ? 1 : kind === EventKind.Close ? -1 : 0;
      else if (kind === EventKind.Text) this.readText(events);
      else if (kind === EventKind.Open) this.open(events);
      else if (kind === EventKind.Close) this.close();
    }
  }

  private open(events: EventReader): void {
    const { frame: outer } = this;
    if (this.pending !== undefined) this.fitPending(this.pending);
    if (this.nilMark !== undefined) this.refuteNil(this.nilMark);
    if (outer.outer === undefined) this.beginDocument();
    const tally = this.childNamed(events.name);
    this.countChild(tally);
    if (tally.truncated) {
      this.skipped = 1;
      return;
    }
    const { attributeCount } = events;
    if (attributeCount > 0) this.readAttributes(events, tally, attributeCount);
    if (!tally.recursive && this.nilMark === undefined && readLeaf(events, tally.text)) return;
    outer.inner ??= new Frame(tally, outer);
    const frame = outer.inner;
    frame.tally = tally.content;
    frame.serial = ++this.serial;
    frame.childCount = 0;
    frame.lastChild = undefined;
    frame.hasText = false;
    frame.isRecursive = tally.recursive;
    if (tally.recursive) {
      tally.content.count++;
      this.recursions.push({ serial: frame.serial, interrupted: [] });
    }
    this.frame = frame;
  }

  private beginDocument(): void {
    this.top.count++;
    this.frame.serial = ++this.serial;
    this.frame.childCount = 0;
  }

  private childNamed(name: string): ElementTally {
    const { tally: parent, lastChild } = this.frame;
    const guess = lastChild === undefined ? parent.firstChild : lastChild.next;
    if (guess !== undefined && guess.name === name) return guess;
    const child = parent.child(name);
    if (child.count === 0) child.findRecursion();
    if (lastChild === undefined) parent.firstChild = child;
    else lastChild.next = child;
    return child;
  }

  private countChild(child: ElementTally): void {
    const { frame } = this;
    const place = ++frame.childCount;
    frame.lastChild = child;
    child.count++;
    if (place > child.lastPlace) child.lastPlace = place;
    if (child.parentSerial !== frame.serial) {
      if (this.recursions.length > 0) this.interrupt(child);
      child.leaveParent();
      child.parentSerial = frame.serial;
      child.parents++;
      if (place < child.firstPlace) child.firstPlace = place;
    }
    if (++child.inParent > child.max) child.max = child.inParent;
  }

  /** Sets aside a count whose parent may still be open, outside the innermost recursive element. */
  private interrupt(tally: ElementTally): void {
    const { serial, interrupted } = this.recursions[this.recursions.length - 1];
    if (tally.parentSerial >= serial) return;
    interrupted.push([tally, tally.parentSerial, tally.inParent]);
    tally.inParent = 0;
  }

  private resumeInterrupted(): void {
    for (const [tally, parentSerial, inParent] of this.recursions.pop()?.interrupted ?? []) {
      tally.leaveParent();
      tally.parentSerial = parentSerial;
      tally.inParent = inParent;
    }
  }

  private readAttributes(events: EventReader, element: ElementTally, count: number): void {
    let last: AttributeTally | undefined;
    for (let left = count; left > 0; left--) {
      events.next();
      const { name } = events;
      let attribute = last === undefined ? element.firstAttribute : last.next;
      if (attribute === undefined || attribute.name !== name) {
        attribute = element.attribute(name);
        if (last === undefined) element.firstAttribute = attribute;
        else last.next = attribute;
      }
      if (attribute.role === AttributeRole.NilMark) this.readNilMark(attribute, events.value);
      last = attribute;
      attribute.count++;
      readValue(events, attribute.values);
    }
  }

  private readNilMark(attribute: AttributeTally, value: string): void {
    if (this.nilMark === undefined && (value === "true" || value === "1")) this.nilMark = attribute;
    else if (value !== "false" && value !== "0") attribute.role = AttributeRole.Data;
  }

  private refuteNil(mark: AttributeTally): void {
    mark.role = AttributeRole.Data;
    this.nilMark = undefined;
  }

  private readText(events: EventReader): void {
    const { frame } = this;
    const { valueHolder, valueEnd } = events;
    if (this.nilMark !== undefined) this.refuteNil(this.nilMark);
    const start = frame.hasText ? events.valueStart : skipBlanks(valueHolder, events.valueStart, valueEnd);
    if (start === valueEnd) return;
    const { text } = frame.tally;
    text.characters += valueEnd - start;
    if (frame.hasText) {
      if (this.pending !== undefined) this.pending = abridged(this.pending + events.value);
      return;
    }
    frame.hasText = true;
    text.filled++;
    if (text.type !== "string") this.pending = abridged(valueHolder.slice(start, valueEnd));
  }

  private fitPending(value: string): void {
    this.frame.tally.text.fit(value, 0, value.length);
    this.pending = undefined;
  }

  private close(): void {
    const { frame } = this;
    if (this.pending !== undefined) this.fitPending(this.pending);
    if (frame.hasText && frame.childCount > 0) frame.tally.prose = true;
    if (frame.isRecursive) this.resumeInterrupted();
    this.nilMark = undefined;
    this.frame = frame.outer as Frame;
  }
}
