// Divides the input into what is converted in one piece: the one value, each line of NDJSON, or each item of a
// top-level array. It is NDJSON when its first line is a whole value and more follows.
import { Extent, Unit } from "../../assembly/json/shared.js";
import { errorFrom, option, text, XmlError } from "../surface/errors.js";
import { withinSizeLimits } from "../surface/input.js";
import type { Options, Point } from "../surface/utilities.js";
import { decodeUtf8 } from "../surface/wasm.js";
import type { Engine } from "./engine.js";
import { invalidEncoding, overLimit, tooLarge, unexpected } from "./errors.js";
import { type Distance, Intake } from "./intake.js";
import { parseJson } from "./parse.js";
import { XmlWriter } from "./writer.js";

const enum Byte {
  LineFeed = 0x0a,
  Quote = 0x22,
  Comma = 0x2c,
  OpenBracket = 0x5b,
  CloseBracket = 0x5d,
}

export const enum Stage {
  Start,
  FirstValue,
  Lines,
  Items,
  AfterItems,
  Done,
}

/** The serializer needs a unit as one string, and V8's strings end just short of 512 MiB. */
const MOST_UNIT_BYTES = 500 * 2 ** 20;
/**
 * With `wrap`, an array may turn out to be the first line of NDJSON. With indentation, text among its nodes takes away
 * the line breaks before it. So an array then waits until it is this long before its items are streamed.
 */
const LONGEST_HELD_ARRAY = 16 * 2 ** 20;

/** An incomplete line is held to the limits only from this length on, as a shorter one can do no harm. */
const UNCHECKED_BYTES = 2 ** 18;

/** Whole lines that have been converted. It is plain JSON, so another converter of the same input can skip them. */
export interface Progress extends Distance {
  records: number;
}

export class JsonConverter {
  stage = Stage.Start;
  isReleased = false;
  readonly writer: XmlWriter;
  readonly intake: Intake;
  private readonly engine: Engine;
  /** The offset in the module's input of what has not been converted. */
  at = 0;
  private length = 0;
  private hasEnded = false;
  /** The item at `at` was incomplete, so it is not offered to the module again until its end has come. */
  private isWaiting = false;
  /** How far the blanks after the first value, or after its opening bracket, are known to reach. */
  private blanksEnd = 0;
  /** Where the first value starts, if it is an array whose items are records. */
  private listStart: Point | undefined;
  private lastListLine: number | undefined;
  private linesWithoutRoot = 0;

  /** Only the command warns of undeclared prefixes, as a program that has had no such warning must get none. */
  constructor(options: Options, warnsOfPrefixes = false) {
    this.writer = new XmlWriter(options, warnsOfPrefixes);
    this.engine = this.writer.engine;
    this.intake = new Intake(this.engine);
  }

  /** Converts as much as it can. `writer.take` gives the output. */
  write(chunk: string | Uint8Array, isLast = false): void {
    if (this.at > 0) this.intake.discard(this.at);
    this.at = 0;
    this.intake.add(chunk, isLast);
    this.hasEnded = isLast;
    this.length = this.engine.input.length;
    withinSizeLimits(() => {
      while (this.step());
    });
  }

  /** Lines that come next may go to another converter, which `startAmidLines` has prepared. */
  get isBetweenLines(): boolean {
    return (
      this.stage === Stage.Lines && this.at === this.length && this.intake.takesUtf8 && this.writer.hasElement
    );
  }

  startAmidLines(): void {
    this.stage = Stage.Lines;
    this.intake.startAmidUtf8();
    this.writer.startAmidRecords();
  }

  /** Counts from the last call. */
  takeProgress(): Progress {
    const { writer } = this;
    const progress = { ...this.intake.takeDistance(this.at), records: writer.count };
    writer.count = 0;
    return progress;
  }

  skip(progress: Progress): void {
    this.intake.pointAt(this.at);
    this.intake.pass(progress);
    this.writer.count += progress.records;
  }

  release(): void {
    if (!this.isReleased) this.engine.release();
    this.isReleased = true;
  }

  /** Returns false when it needs more input, or is done. */
  private step(): boolean {
    switch (this.stage) {
      case Stage.Start:
        return this.start();
      case Stage.FirstValue:
        return this.readFirstValue();
      case Stage.Lines:
        return this.readLines();
      case Stage.Items:
        return this.readItems();
      case Stage.AfterItems:
        return this.readAfterItems();
      case Stage.Done:
        return false;
    }
  }

  private start(): boolean {
    const { engine, writer } = this;
    const at = engine.wasm.skipBlanksFrom(this.at);
    this.at = at;
    if (at === this.length) {
      if (!this.hasEnded) return false;
      if (!writer.hasRoot) throw new XmlError("invalid-json", "The input is empty.");
      return this.finish();
    }
    const { shape, wrap, record, serializer } = writer.plan;
    // Without a name for records, `wrap` may make the array the root's own.
    if (engine.input[at] !== Byte.OpenBracket || !writer.hasRoot || (wrap && record === undefined))
      return this.enter(Stage.FirstValue, at);
    const first = this.skipBlanks(at + 1);
    if (first === this.length && !this.hasEnded) return false;
    if (shape === "microxml" && engine.input[first] === Byte.Quote) return this.enter(Stage.FirstValue, at);
    this.listStart = this.intake.pointAt(at);
    if (engine.input[first] === Byte.CloseBracket && !wrap) return this.enter(Stage.AfterItems, first + 1);
    const isHeld = wrap || (serializer.indent && shape !== "compact");
    return isHeld ? this.enter(Stage.FirstValue, at) : this.enter(Stage.Items, at + 1);
  }

  private readFirstValue(): boolean {
    const { at, length, writer, intake, listStart } = this;
    if (this.hasEnded && writer.offerDocument(at, listStart !== undefined))
      return this.enter(Stage.Done, length);
    const end = this.endOfUnit(Unit.First);
    if (listStart && (end ?? length) - at > LONGEST_HELD_ARRAY) return this.enter(Stage.Items, at + 1);
    if (end === undefined) return false;
    const next = this.skipBlanks(end);
    if (this.awaitsCharacter(next)) return false;
    if (next < length && !this.engine.input.subarray(at, end).includes(Byte.LineFeed))
      return this.enter(Stage.Lines, at);
    const start = intake.pointAt(at);
    const value = parseJson(this.text(end, start), start);
    if (next < length) throw this.unexpectedAt(next);
    writer.writeDocument(value, start);
    return this.enter(Stage.Done, length);
  }

  private readLines(): boolean {
    const { writer, engine } = this;
    // The module takes only lines that end in a line feed.
    if (this.hasEnded && engine.wasm.lengthOfWholeLines() < this.length) {
      engine.addText("\n");
      this.length++;
    }
    if (writer.hasRoot) this.moveTo(writer.offerRecords(this.at, Unit.Line));
    const { at, length } = this;
    if (at === length) return this.hasEnded && this.finish();
    const isIncomplete = !this.hasEnded && at >= engine.wasm.lengthOfWholeLines();
    if (isIncomplete && length - at < UNCHECKED_BYTES) return false;
    const end = this.endOfUnit(Unit.Line);
    if (end === undefined) return false;
    const start = this.intake.pointAt(at);
    const line = this.text(end, start);
    if (/[^ \t\r]/.test(line)) {
      const value = parseJson(line, start);
      if (writer.hasRoot) writer.writeRecord(value, start, false);
      else if (this.linesWithoutRoot++ > 0) throw severalValues(start);
    }
    this.moveTo(end + 1);
    return true;
  }

  private readItems(): boolean {
    const { writer, engine } = this;
    const isOffered = !this.isWaiting;
    const next = isOffered ? writer.offerRecords(this.at, Unit.Item) : this.at;
    if (next < 0) return this.enter(Stage.AfterItems, 1 - next);
    this.moveTo(engine.wasm.skipBlanksFrom(next));
    const end = this.endOfUnit(Unit.Item);
    if (end === undefined) return false;
    if (!isOffered) return this.enter(Stage.Items, this.at);
    const start = this.intake.pointAt(this.at);
    const after = engine.input[end];
    const isFollowed = after === Byte.Comma || after === Byte.CloseBracket;
    const value = parseJson(
      this.text(end, start),
      start,
      end < this.length ? String.fromCharCode(after) : "",
    );
    if (!isFollowed) throw this.unexpectedAt(end);
    writer.writeRecord(value, start, true);
    return this.enter(after === Byte.Comma ? Stage.Items : Stage.AfterItems, end + 1);
  }

  private readAfterItems(): boolean {
    const start = this.listStart as Point;
    this.lastListLine ??= this.intake.pointAt(this.at).line;
    this.moveTo(this.engine.wasm.skipBlanksFrom(this.at));
    if (this.at === this.length) return this.hasEnded && this.finish();
    if (this.awaitsCharacter(this.at)) return false;
    const isNdjson = this.lastListLine === start.line && this.intake.pointAt(this.at).line > start.line;
    if (!isNdjson) throw this.unexpectedAt(this.at);
    this.writer.checkListAsRecord(start);
    throw tooLarge(start);
  }

  private finish(): boolean {
    this.writer.finish();
    return this.enter(Stage.Done, this.length);
  }

  private enter(stage: Stage, at: number): true {
    this.stage = stage;
    this.at = at;
    this.blanksEnd = 0;
    this.isWaiting = false;
    this.engine.wasm.restartMeasuring();
    return true;
  }

  private moveTo(at: number): void {
    if (at !== this.at) this.enter(this.stage, at);
  }

  /** Does not pass the same blanks again when more input comes. */
  private skipBlanks(from: number): number {
    const end = this.engine.wasm.skipBlanksFrom(Math.max(from, this.at + this.blanksEnd));
    this.blanksEnd = end - this.at;
    if (this.blanksEnd > MOST_UNIT_BYTES) throw tooLarge(this.intake.pointAt(this.at));
    return end;
  }

  /** The offset of the byte that ends the unit at `at`, or of the end of the input; undefined if more must come. */
  private endOfUnit(unit: Unit): number | undefined {
    const { at, length, intake } = this;
    const { wasm } = this.engine;
    const end = wasm.measure(at, unit);
    if (end < Extent.Incomplete) {
      const { nesting, tokenBytes } = this.writer.limits;
      const point = intake.pointAt(at + wasm.offendingOffset());
      throw end === Extent.TooDeep
        ? overLimit("depth", nesting, point)
        : overLimit("tokenBytes", tokenBytes, point);
    }
    if ((end < 0 ? length : end) - at > MOST_UNIT_BYTES) throw tooLarge(intake.pointAt(at));
    if (end >= 0 || this.hasEnded) return end < 0 ? length : end;
    this.isWaiting = true;
    return undefined;
  }

  private text(end: number, start: Point): string {
    const decoded = this.intake.text(this.at, end);
    if (decoded === undefined) throw invalidEncoding("UTF-8", start);
    return decoded;
  }

  /** An error quotes the character, so all of its bytes have to be there. */
  private awaitsCharacter(offset: number): boolean {
    const bytes = this.engine.input[offset] >= 0x80 ? 4 : 1;
    return !this.hasEnded && offset + bytes > this.length;
  }

  private unexpectedAt(offset: number): XmlError {
    return unexpected(
      decodeUtf8(this.engine.input.subarray(offset, offset + 4)),
      this.intake.pointAt(offset),
    );
  }
}

function severalValues(point: Point): XmlError {
  return errorFrom({
    code: "missing-root",
    what: ["There are several JSON values, and XML has one root"],
    advice: [text`Name an element to put around them with ${option("root")}`],
    point,
  });
}
