import { EventKind, type EventReader, type WantedEvents } from "../surface/events.js";
import { Frame, NO_TALLIES } from "./frame.js";
import { type KeySet, type KeyTally, LONGEST_KEY, type Siblings } from "./key-tally.js";
import type { Outline } from "./outline.js";
import { AttributeRole, type AttributeTally, ElementTally } from "./tally.js";
import { abridged, skipBlanks, type ValueTally } from "./values.js";

/** Indentation adds nothing to an outline, and can be half of the events. */
export const WANTED_EVENTS: WantedEvents = { indentation: false };

/** The counts that a recursive element interrupts, since its content shares their tallies. */
interface Recursion {
  serial: number;
  interrupted: [tally: Siblings, parentSerial: number, inParent: number][];
}

/** Joining makes a copy; a slice would keep all the text around it alive. */
const uriOf = (value: string): string => [...value.slice(0, 256)].join("");

/** For a value that comes whole. It is counted `again` with its key. */
function readValue(events: EventReader, values: ValueTally, again?: ValueTally): void {
  const { valueHolder, valueEnd } = events;
  const start = skipBlanks(valueHolder, events.valueStart, valueEnd);
  if (start === valueEnd) return;
  values.count(valueHolder, start, valueEnd);
  if (again !== undefined) again.count(valueHolder, start, valueEnd);
}

/** Reads to the end of an element that has one piece of text or none, as most have, and says whether it did. */
function readLeaf(events: EventReader, text: ValueTally, again?: ValueTally): boolean {
  const first = events.peek(1);
  if (first !== EventKind.Close) {
    if (first !== EventKind.Text || events.peek(2) !== EventKind.Close) return false;
    events.next();
    readValue(events, text, again);
  }
  events.next();
  return true;
}

/**
 * Builds an outline from events. It has no subclasses, since the engine would compile its hot methods again for each.
 * So `top`, `frame`, `isSettled` and `enter` are open to stretches.ts.
 */
export class Outliner {
  readonly top: ElementTally = new ElementTally();
  frame: Frame = new Frame(this.top);
  private serial = 0;
  /** The place of the likeliest key among the attributes that were read last. */
  private keyMark = 0;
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

  /** The names of the open elements, from the root down. */
  get openNames(): string[] {
    const names: string[] = [];
    for (let { frame } = this; frame.outer !== undefined; frame = frame.outer)
      names.unshift(frame.tally.name);
    return names;
  }

  /** Closes what an error has left open, so that another input can follow. */
  endInput(): void {
    this.skipped = 0;
    // A text that was cut off says nothing about the type of the others, and is no key.
    this.pending = this.frame.keyText = undefined;
    while (this.frame.outer !== undefined) this.close();
  }

  /** Nothing that has been read still waits for what follows it. */
  get isSettled(): boolean {
    return (
      this.skipped === 0 && this.recursions.length === 0 && this.nilMark === undefined && !this.frame.hasText
    );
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
    const tag = events.mark;
    const keys = attributeCount > 0 ? this.readAttributes(events, tally, attributeCount) : undefined;
    if (keys !== undefined || tally.keys !== undefined || outer.key !== undefined)
      this.openKeyed(events, tally, keys, tag, attributeCount);
    else if (tally.recursive || this.nilMark !== undefined || !readLeaf(events, tally.text))
      this.enter(tally);
  }

  /** Goes on with an element that has a key among its attributes, or is its parent's key, or follows that. */
  private openKeyed(
    events: EventReader,
    tally: ElementTally,
    keys: KeySet | undefined,
    tag: number,
    count: number,
  ): void {
    const { frame: outer } = this;
    const key = keys?.isOpen && !tally.recursive ? this.readKey(events, keys, tag, count) : undefined;
    let isKey = false;
    if (tally.keys !== undefined && tally.keys.rank > outer.keyRank) {
      outer.key = undefined;
      outer.keyRank = tally.keys.rank;
      isKey = tally.keys.isOpen;
    }
    const withParent = outer.key?.childValues(tally.name);
    const isSimple = !tally.recursive && !isKey && this.nilMark === undefined && !(key && withParent);
    if (isSimple && readLeaf(events, tally.text, key?.text ?? withParent)) return;
    const frame = this.enter(tally);
    frame.key = key;
    frame.keyRank = keys?.rank ?? 0;
    if (key || withParent)
      frame.keyedTexts = [key?.text, withParent].filter((values) => values !== undefined);
    if (isKey) frame.keyText = "";
  }

  /** Counts the key in the attributes that have just been read, and the other attributes once more with it. */
  private readKey(events: EventReader, keys: KeySet, tag: number, count: number): KeyTally | undefined {
    const { keyMark } = this;
    const key = this.countKey(keys, events.valueAt(keyMark), this.frame.serial);
    if (key === undefined || count === 1) return key;
    events.moveTo(tag);
    for (let left = count; left > 0; left--) {
      events.next();
      if (events.mark !== keyMark) readValue(events, key.attributeValues(events.name));
    }
    return key;
  }

  enter(tally: ElementTally): Frame {
    const { frame: outer } = this;
    outer.inner ??= new Frame(tally, outer);
    const frame = outer.inner;
    frame.tally = tally.content;
    frame.serial = ++this.serial;
    frame.childCount = 0;
    frame.lastChild = undefined;
    frame.hasText = false;
    frame.key = frame.keyText = undefined;
    frame.keyRank = 0;
    frame.keyedTexts = NO_TALLIES;
    frame.isRecursive = tally.recursive;
    if (tally.recursive) {
      tally.content.count++;
      this.recursions.push({ serial: frame.serial, interrupted: [] });
    }
    this.frame = frame;
    return frame;
  }

  private beginDocument(): void {
    this.top.count++;
    this.frame.serial = ++this.serial;
    this.frame.childCount = 0;
    if (this.frame.lastChild?.isPairKey) this.frame.lastChild = undefined;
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
    const { lastChild } = frame;
    if (lastChild?.isPairKey && lastChild !== child) lastChild.followed++;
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
    if (++child.inParent > child.max) {
      child.max = child.inParent;
      if (child.max > 1) frame.tally.forgetKeys();
    }
  }

  /** Counts the key of an element whose parent has this serial number. */
  private countKey(keys: KeySet, text: string, parentSerial: number): KeyTally | undefined {
    const key = keys.find(text);
    if (key === undefined) return undefined;
    if (this.recursions.length > 0 && key.parentSerial !== parentSerial) this.interrupt(key);
    keys.count(key, parentSerial, 1);
    return key;
  }

  /** Sets aside a count whose parent may still be open, outside the innermost recursive element. */
  private interrupt(tally: Siblings): void {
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

  /** Gives the keys of the attribute that is the likeliest to be the element's key, if any may be. */
  private readAttributes(events: EventReader, element: ElementTally, count: number): KeySet | undefined {
    let last: AttributeTally | undefined;
    let keys: KeySet | undefined;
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
      else if (attribute.role === AttributeRole.Namespace) attribute.uri ??= uriOf(events.value);
      else if (attribute.keys !== undefined && (keys === undefined || attribute.keys.rank > keys.rank)) {
        keys = attribute.keys;
        this.keyMark = events.mark;
      }
      last = attribute;
      attribute.count++;
      readValue(events, attribute.values);
    }
    return keys;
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
    if (frame.keyText !== undefined) frame.keyText = (frame.keyText + events.value).slice(0, LONGEST_KEY + 1);
    const start = frame.hasText ? events.valueStart : skipBlanks(valueHolder, events.valueStart, valueEnd);
    if (start === valueEnd) return;
    const { text } = frame.tally;
    const { keyedTexts } = frame;
    text.characters += valueEnd - start;
    for (const values of keyedTexts) values.characters += valueEnd - start;
    if (frame.hasText) {
      if (this.pending !== undefined) this.pending = abridged(this.pending + events.value);
      return;
    }
    frame.hasText = true;
    text.filled++;
    for (const values of keyedTexts) values.filled++;
    if (!text.isText || keyedTexts.length > 0) this.pending = abridged(valueHolder.slice(start, valueEnd));
  }

  private fitPending(value: string): void {
    this.frame.tally.text.fit(value, 0, value.length);
    for (const values of this.frame.keyedTexts) values.fit(value, 0, value.length);
    this.pending = undefined;
  }

  private close(): void {
    const { frame } = this;
    if (this.pending !== undefined) this.fitPending(this.pending);
    if (frame.hasText && frame.childCount > 0) frame.tally.prose = true;
    if (frame.isRecursive) this.resumeInterrupted();
    this.nilMark = undefined;
    const outer = frame.outer as Frame;
    this.frame = outer;
    if (frame.keyText === undefined) return;
    const { keys } = frame.tally;
    if (keys === undefined || frame.isRecursive) return;
    outer.key = this.countKey(keys, frame.keyText, (outer.outer as Frame).serial);
  }
}
