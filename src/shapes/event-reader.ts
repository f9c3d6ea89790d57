import type { Fault } from "../../assembly/shared/faults.js";
import { Target } from "../../assembly/shared/settings.js";
import { Flag, Layout } from "../../assembly/shared/tape.js";
import type { Attributes, Position } from "../nodes.js";
import type { Checkpoint } from "../read/checkpoint.js";
import type { Config } from "../read/config/config.js";
import { Reader } from "../read/reader.js";
import type { Tape } from "../wasm/scanner.js";
import { attributesAt, nodeAt, positionAt, textAt } from "./events.js";

/** What `EventReader.next` has moved to. The numbers are the tape's `Kind`s, written out so that bundlers inline them. */
export const enum EventKind {
  Open = 0,
  /** An attribute of the Open event before it, or a field of the Node event. */
  Attribute = 1,
  /** Never empty. One text may come in several pieces. */
  Text = 2,
  Close = 3,
  /** A comment, CDATA section or other lossless node; `name` is its type. */
  Node = 4,
  /** The step has no more events. */
  None = 7,
}

/**
 * A cursor over a document's events, which makes no value that is not asked for. After each `write` or `end`,
 * call `step` until it returns false, and after each step `next` until it returns None. An element's attributes
 * come in the step of its Open event. `release` must follow, whatever happens.
 */
export class EventReader {
  protected readonly reader: Reader;
  protected tape!: Tape;
  private words: Int32Array = new Int32Array(0);
  private at = 0;
  private limit = 0;

  constructor(config: Config) {
    this.reader = new Reader(config, Target.Host);
  }

  write(chunk: unknown): void {
    this.reader.write(chunk);
  }

  end(): void {
    this.reader.end();
  }

  release(): void {
    this.reader.release();
  }

  /** The fault behind the XmlError that `step` has thrown. */
  get fault(): Fault | undefined {
    return this.reader.fault;
  }

  /** Once `step` has returned false. */
  checkpoint(): Checkpoint {
    return this.reader.checkpoint();
  }

  step(): boolean {
    if (!this.reader.step()) return false;
    this.tape = this.reader.tape();
    this.words = this.tape.words;
    this.at = this.tape.start - Layout.EventWords;
    this.limit = this.tape.end;
    return true;
  }

  next(): EventKind {
    this.at += Layout.EventWords;
    return this.at < this.limit ? this.words[this.at] & Layout.KindMask : EventKind.None;
  }

  /** The kind of the event that lies this many ahead, without moving. */
  peek(ahead: number): EventKind {
    const at = this.at + ahead * Layout.EventWords;
    return at < this.limit ? this.words[at] & Layout.KindMask : EventKind.None;
  }

  get name(): string {
    return this.tape.names[this.words[this.at + 1]];
  }

  /** Of a Text or an Attribute event. Keeping it keeps all the text of this step. */
  get value(): string {
    return textAt(this.tape, this.at);
  }

  /** The current event's place, for `valueAt`. It is good until the next step. */
  get mark(): number {
    return this.at;
  }

  /** Goes back to an event of this step. */
  moveTo(mark: number): void {
    this.at = mark;
  }

  valueAt(mark: number): string {
    return textAt(this.tape, mark);
  }

  /** The string that holds `value` from `valueStart` to `valueEnd`, for looking at it without making it. */
  get valueHolder(): string {
    return this.words[this.at] & Flag.Wide ? this.tape.wide : this.tape.narrow;
  }

  get valueStart(): number {
    return this.words[this.at + 2];
  }

  get valueEnd(): number {
    return this.words[this.at + 3];
  }

  /** Of an Open or a Node event: how many Attribute events follow. */
  get attributeCount(): number {
    return this.words[this.at + 3];
  }

  get isSelfClosing(): boolean {
    return (this.words[this.at] & Flag.SelfClosing) !== 0;
  }

  /** The attribute was written without a value. */
  get isBare(): boolean {
    return (this.words[this.at] & Flag.Bare) !== 0;
  }

  /** Where positions are wanted: the start tag's extent on an Open event, the element's on a Close event. */
  get position(): Position | undefined {
    return this.words[this.at] & Flag.HasPosition ? positionAt(this.tape, this.at) : undefined;
  }

  /** On an Open event: its attributes, which `next` then skips. */
  takeAttributes(): Attributes {
    const attributes = attributesAt(this.tape, this.at);
    this.skipAttributes();
    return attributes;
  }

  /** On a Node event: the lossless node, whose fields `next` then skips. */
  takeNode(): Record<string, string | boolean> {
    const node = nodeAt(this.tape, this.at);
    this.skipAttributes();
    return node;
  }

  skipAttributes(): void {
    this.at += this.attributeCount * Layout.EventWords;
  }
}
