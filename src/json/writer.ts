// Writes one XML document. The module is offered each part of the input first, and the serializer takes what it
// declines. The serializer also writes what stands around the records.
import { EmptyTag, Nulls, Shape, Unit } from "../../assembly/json/shared.js";
import { errorFrom, problemOf, XmlError } from "../surface/errors.js";
import { limitsOf } from "../surface/input.js";
import type { Options, Point } from "../surface/utilities.js";
import {
  type Frame,
  openFrame,
  planWriting,
  Serializer,
  type WritePlan,
  writeDocument,
} from "../surface/writing.js";
import { Engine } from "./engine.js";
import { KeyRules } from "./keys.js";
import { unboxed } from "./parse.js";

const SHAPES = {
  compact: Shape.Compact,
  ordered: Shape.Ordered,
  microxml: Shape.MicroXml,
  lossless: Shape.Lossless,
};
const NULLS = { empty: Nulls.Empty, omit: Nulls.Omit, nil: Nulls.Nil };
const EMPTY_TAGS = { "/>": EmptyTag.SelfClosing, " />": EmptyTag.Spaced, pair: EmptyTag.Pair };
/** No shape takes more levels of JSON than this for a level of XML, so all that can be read can be written back. */
const LEVELS_PER_ELEMENT = 4;

/** The serializer knows the key path, and we know where the value began. */
function placed(error: XmlError, point: Point | undefined): XmlError {
  return Object.assign(errorFrom({ ...problemOf(error), point }), { path: error.path });
}

export class XmlWriter {
  readonly plan: WritePlan;
  readonly engine: Engine;
  readonly limits: { nesting: number; tokenBytes: number };
  /** The module knows nothing of paths, or of XML 1.1. */
  readonly usesModule: boolean;
  /** The records so far. */
  count = 0;
  /** One of them was an element, so the start tag of their parent is complete. */
  hasElement = false;
  private readonly rules: KeyRules;
  private frame: Frame | undefined;
  private point: Point | undefined;
  /** What the serializer has written since the module last did. */
  private text = "";
  /** What goes before the module's output buffer. It is undefined until the module has written something. */
  private head: string | undefined;
  /** A document without a declaration does not start with the line break that the module puts before an element. */
  private skippedBytes = 0;

  constructor(options: Options, warnsOfPrefixes: boolean) {
    const plan = planWriting(options);
    const { serializer } = plan;
    const { onWarning, indent = "", empty = "/>" } = serializer;
    if (onWarning) serializer.onWarning = (warning) => onWarning(placed(warning, this.point));
    if (warnsOfPrefixes && serializer.prefixes !== "refuse") serializer.prefixes = "warn";
    // This refuses an indent that is not blank.
    if (indent) new Serializer(undefined, serializer);
    const { depth, tokenBytes } = limitsOf(options.limits);
    const nesting = Math.min(Math.floor(depth) * LEVELS_PER_ELEMENT, 2 ** 30);
    this.plan = plan;
    this.limits = { nesting, tokenBytes };
    this.usesModule = !plan.raw && !plan.cdata && !plan.wrap && serializer.illegal !== "keep";
    this.rules = new KeyRules(plan, (prefix) => Boolean(this.frame?.out.prefixes?.uriOf(prefix)));
    const engine = Engine.acquire();
    const indentBytes = engine.setArgument(indent);
    engine.wasm.begin(
      SHAPES[plan.shape],
      NULLS[plan.nulls],
      EMPTY_TAGS[empty],
      indentBytes,
      nesting,
      tokenBytes,
    );
    this.engine = engine;
  }

  get hasRoot(): boolean {
    return this.plan.root !== undefined || this.plan.envelope !== undefined;
  }

  /** That warning comes only once. */
  get warnsOfPrefixes(): boolean {
    return this.frame?.out.prefixes?.policy === "warn";
  }

  /** Goes on from records that another writer has written, along with all that stands before them. */
  startAmidRecords(): void {
    this.makeWay();
    this.head = "";
  }

  /** Converts lines or items from this offset on; `convert` in assembly/json/records.ts says what it returns. */
  offerRecords(from: number, unit: Unit): number {
    if (!this.usesModule || (unit === Unit.Line && from >= this.engine.wasm.lengthOfWholeLines()))
      return from;
    const next = this.convertInFrame(from, unit);
    this.noteRecords(this.engine.wasm.convertedCount());
    return next;
  }

  /** Writes the whole document if the module can convert all the input from this offset on as one value. */
  offerDocument(from: number, isList: boolean): boolean {
    const { plan, engine } = this;
    const { length } = engine.input;
    if (!this.usesModule) return false;
    const isRecord = this.hasRoot && (plan.shape !== "compact" || plan.record !== undefined);
    if (!isRecord) return !plan.envelope && this.offerRoot(from);
    const next = isList ? this.convertInFrame(from + 1, Unit.Item) : this.convertInFrame(from, Unit.First);
    const isWhole = isList ? next < 0 && engine.wasm.skipBlanksFrom(1 - next) === length : next === length;
    if (!isWhole) {
      engine.wasm.setOutputLength(0);
      return false;
    }
    this.noteRecords(1);
    this.finish();
    return true;
  }

  writeRecord(value: unknown, start: Point, isItem: boolean): void {
    // Text would call for taking back line breaks that have been sent.
    const mayBeText = isItem && !this.plan.serializer.indent;
    const record = mayBeText || this.plan.shape === "compact" ? value : unboxed(value);
    this.writing(start, () => {
      const { walker, out } = this.openFrame();
      walker.record(record, this.count++, mayBeText);
      const xml = out.take();
      this.text += xml;
      // The first record brings the start of the document along. A lossless record may be a comment.
      const mayBeElement =
        this.plan.shape !== "lossless" || (value as { type?: unknown })?.type === "element";
      this.hasElement ||= this.count > 1 && xml !== "" && mayBeElement;
    });
  }

  writeDocument(value: unknown, start: Point): void {
    const { frame, plan } = this;
    this.writing(start, () => {
      frame?.walker.content(value);
      const isNamed = this.hasRoot || plan.record !== undefined;
      this.text += frame ? frame.finish() : writeDocument(isNamed ? value : unboxed(value), plan);
    });
  }

  /** Throws what the serializer says of an array as the first of several records, if it refuses that. */
  checkListAsRecord(start: Point): void {
    const plan = { ...this.plan, serializer: { ...this.plan.serializer, onWarning: undefined } };
    this.writing(start, () => openFrame(plan).walker.record([], 0));
  }

  /** Writes what follows the records. */
  finish(): void {
    this.text += this.openFrame().finish();
  }

  /** The output since the last call. The bytes are valid until more is written. */
  take(): (string | Uint8Array)[] {
    const { engine, head = "", text } = this;
    const pieces = [head, engine.output.subarray(this.skippedBytes), text];
    engine.wasm.setOutputLength(0);
    this.head &&= "";
    this.text = "";
    return pieces.filter(({ length }) => length > 0);
  }

  /** Counts records that the module has written. They are no elements if they were nulls that are omitted. */
  private noteRecords(count: number): void {
    this.count += count;
    if (this.head === undefined && this.engine.output.length > 0) this.makeWay();
  }

  private makeWay(): void {
    const { out } = this.openFrame();
    out.noteElement();
    this.hasElement = true;
    this.head = this.text + out.take();
    this.text = "";
  }

  private openFrame(): Frame {
    this.frame ??= openFrame(this.plan);
    return this.frame;
  }

  private convertInFrame(from: number, unit: Unit): number {
    const { out } = this.openFrame();
    if (this.head !== undefined && this.text !== "") {
      this.engine.appendOutput(this.text);
      this.text = "";
    }
    return this.convert(from, unit, this.plan.record, out.depth, out.lineBreak !== "", out.prefixes?.policy);
  }

  private offerRoot(from: number): boolean {
    const { root, record, declaration, serializer } = this.plan;
    const next = this.convert(from, Unit.First, root ?? record, 0, true, serializer.prefixes);
    if (next === from) return false;
    if (declaration) {
      const out = new Serializer(undefined, serializer);
      out.declaration(declaration);
      this.head = out.take();
    } else if (serializer.indent) {
      this.skippedBytes = 1;
    }
    return true;
  }

  private convert(
    from: number,
    unit: Unit,
    name: string | undefined,
    depth: number,
    hasLineBreaks: boolean,
    prefixes = "allow",
  ): number {
    const { engine } = this;
    engine.useRules(this.rules);
    const key = name === undefined ? 0 : engine.keyOfElement(name);
    engine.wasm.setParent(depth, key, hasLineBreaks, prefixes !== "allow");
    return engine.wasm.convert(from, unit);
  }

  private writing(start: Point, write: () => void): void {
    this.point = start;
    try {
      write();
    } catch (error) {
      throw error instanceof XmlError ? placed(error, start) : error;
    }
  }
}
