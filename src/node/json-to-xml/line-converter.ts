// Converts ordinary lines of NDJSON from bytes to bytes, since making their values would take most of the time.
// It declines every other line, so it reports nothing: what it writes is what the general way would.
import type { Serializer, WritePlan } from "../../surface/writing.js";
import { numberText } from "../io/json-text.js";
import { isAt, type Name, NameTable, Role, type Words, wordsOf } from "./names.js";
import { DECLINED, type Escapes, IN_TEXT, IN_VALUE, type Output } from "./output.js";
import { Tags } from "./tags.js";

const enum Byte {
  Tab = 0x09,
  LineFeed = 0x0a,
  Return = 0x0d,
  Space = 0x20,
  Quote = 0x22,
  Plus = 0x2b,
  Comma = 0x2c,
  Minus = 0x2d,
  Point = 0x2e,
  Zero = 0x30,
  Nine = 0x39,
  Colon = 0x3a,
  OpenBracket = 0x5b,
  CloseBracket = 0x5d,
  LetterE = 0x65,
  OpenBrace = 0x7b,
  CloseBrace = 0x7d,
}

/** Where the keys keep changing, making their markup costs more than it saves. */
const MOST_FORGOTTEN = 10_000;

const [NULL, TRUE, FALSE] = ["null", "true", "false"].map(wordsOf);

/** What stands before an element's name, its attributes and its children, and after those, in the tree shapes. */
const TREES = {
  ordered: ['{"name":', ',"attributes":{', ',"children":[', "}"],
  microxml: ["[", ",{", ",[", "]"],
  lossless: [
    '{"type":"element","name":',
    ',"attributes":{',
    ',"children":[',
    ',"selfClosing":true}',
    ',"selfClosing":false}',
  ],
};

/** Each method takes the index at which its part starts, and returns the index after it, or `DECLINED`. */
export class LineConverter {
  private input: Buffer = Buffer.alloc(0);
  private view: DataView = new DataView(new ArrayBuffer(0));
  private readonly names: NameTable;
  private readonly tree: Words[] | undefined;
  private readonly record: Name | undefined;
  /** Set by `name`. */
  private found!: Name;
  private objects = 0;

  /** Undefined where the options ask for more than this does, or while the parent's start tag is still open. */
  static for(plan: WritePlan, out: Serializer, output: Output): LineConverter | undefined {
    const { lineBreak } = out;
    if (plan.raw || plan.cdata || plan.wrap || out.guard.keepsControls || lineBreak === undefined)
      return undefined;
    return new LineConverter(plan, output, new Tags(output, out.prefixes, plan.serializer, lineBreak));
  }

  private constructor(
    private readonly plan: WritePlan,
    private readonly output: Output,
    private readonly tags: Tags,
  ) {
    this.names = new NameTable(plan);
    this.tree = plan.shape === "compact" ? undefined : TREES[plan.shape].map(wordsOf);
    if (plan.record !== undefined)
      this.record = new NameTable({ ...plan, shape: "ordered", names: "error" }).nameFor(plan.record);
  }

  /** Whole lines of valid UTF-8, and then the padding. */
  use(input: Buffer): void {
    if (input === this.input) return;
    this.input = input;
    this.view = new DataView(input.buffer, input.byteOffset, input.length);
  }

  /** A line that is declined leaves no output. */
  line(start: number): number {
    const { output, names } = this;
    const { length } = output;
    const { forgotten } = names;
    if (forgotten > MOST_FORGOTTEN) return DECLINED;
    this.tags.startRecord();
    let at = this.blanks(start);
    if (this.tree) at = this.treeElement(at, this.tree);
    else at = this.record ? this.element(at, this.record) : this.namedRecord(at);
    if (at !== DECLINED) at = this.blanks(at);
    if (at !== DECLINED && this.input[at] === Byte.LineFeed && names.forgotten === forgotten) return at + 1;
    output.length = length;
    return DECLINED;
  }

  /** `{name: value}` */
  private namedRecord(at: number): number {
    if (this.input[at] !== Byte.OpenBrace) return DECLINED;
    at = this.key(this.blanks(at + 1), ++this.objects);
    if (at === DECLINED || this.found.role !== Role.Element) return DECLINED;
    at = this.elements(at, this.found);
    return at === DECLINED ? at : this.after(Byte.CloseBrace, this.blanks(at));
  }

  /** A compact value, or an array of them. */
  private elements(at: number, name: Name): number {
    const { input } = this;
    if (input[at] !== Byte.OpenBracket) return this.element(at, name);
    at = this.blanks(at + 1);
    if (input[at] === Byte.CloseBracket) return at + 1;
    for (;;) {
      at = this.element(at, name);
      if (at === DECLINED) return at;
      at = this.blanks(at);
      if (input[at] !== Byte.Comma) return this.after(Byte.CloseBracket, at);
      at = this.blanks(at + 1);
    }
  }

  private element(at: number, name: Name): number {
    if (!this.tags.open(name)) return DECLINED;
    const first = this.input[at];
    if (first === Byte.OpenBrace) at = this.members(at + 1, false);
    else if (first !== Byte.Quote && isAt(NULL, this.view, at))
      at = this.plan.nulls === "empty" ? at + NULL.length : DECLINED;
    else at = this.text(at);
    return at !== DECLINED && this.tags.close(name, false) ? at : DECLINED;
  }

  /** Starts after the brace. */
  private members(at: number, areAttributes: boolean): number {
    const { input } = this;
    const object = ++this.objects;
    at = this.blanks(at);
    if (input[at] === Byte.CloseBrace) return at + 1;
    for (;;) {
      at = this.key(at, object);
      if (at === DECLINED) return at;
      const name = this.found;
      if (areAttributes || name.role === Role.Attribute) at = this.attribute(at, name);
      else at = name.role === Role.Text ? this.text(at) : this.elements(at, name);
      if (at === DECLINED) return at;
      at = this.blanks(at);
      if (input[at] !== Byte.Comma) return this.after(Byte.CloseBrace, at);
      at = this.blanks(at + 1);
    }
  }

  /** An element as the reader spells it, with its keys in order and no blanks between them. */
  private treeElement(at: number, tree: Words[]): number {
    const { input, view, tags } = this;
    if (!isAt(tree[0], view, at)) return DECLINED;
    at = this.name(at + tree[0].length);
    const name = this.found;
    if (at === DECLINED || !isAt(tree[1], view, at) || !tags.open(name)) return DECLINED;
    at = this.members(at + tree[1].length, true);
    if (at === DECLINED || !isAt(tree[2], view, at)) return DECLINED;
    at += tree[2].length;
    const isEmpty = input[at] === Byte.CloseBracket;
    for (let hasMore = !isEmpty; hasMore; ) {
      at = input[at] === Byte.Quote ? this.text(at) : this.treeElement(at, tree);
      if (at === DECLINED) return at;
      hasMore = input[at] === Byte.Comma;
      if (hasMore) at++;
    }
    if (input[at++] !== Byte.CloseBracket) return DECLINED;
    if (isAt(tree[3], view, at)) return tags.close(name, false) ? at + tree[3].length : DECLINED;
    return tree[4] && isAt(tree[4], view, at) && tags.close(name, isEmpty) ? at + tree[4].length : DECLINED;
  }

  private attribute(at: number, name: Name): number {
    const isString = this.input[at] === Byte.Quote;
    if (!isString && isAt(NULL, this.view, at)) return at + NULL.length;
    if (!this.tags.startAttribute(name, isString && this.input[at + 1] === Byte.Quote)) return DECLINED;
    at = this.scalar(at, IN_VALUE);
    this.output.byte(Byte.Quote);
    return at;
  }

  private text(at: number): number {
    if (this.input[at] === Byte.Quote && this.input[at + 1] === Byte.Quote) return at + 2;
    this.tags.startText();
    return this.scalar(at, IN_TEXT);
  }

  /** A string, a number or a boolean. */
  private scalar(at: number, escapes: Escapes): number {
    const { input, view, output } = this;
    if (input[at] === Byte.Quote) return output.string(input, view, at + 1, escapes);
    if (input[at] <= Byte.Nine) return this.number(at);
    const word = isAt(TRUE, view, at) ? TRUE : FALSE;
    output.words(word);
    return isAt(word, view, at) ? at + word.length : DECLINED;
  }

  private number(start: number): number {
    const { input } = this;
    const first = input[start] === Byte.Minus ? start + 1 : start;
    const point = this.digits(first);
    let at = input[point] === Byte.Point ? this.digits(point + 1) : point;
    // JavaScript prints these as they stand: no zero to drop at either end, no exponent, and few digits.
    const startsPlainly =
      input[first] !== Byte.Zero ||
      (point === first + 1 && (at === point ? first === start : at - point < 7));
    const endsPlainly = at === point || (at > point + 1 && input[at - 1] !== Byte.Zero);
    const hasExponent = (input[at] | 0x20) === Byte.LetterE;
    if (point > first && startsPlainly && endsPlainly && !hasExponent && at - first < 16) {
      this.output.copy(input, start, at);
      return at;
    }
    if (hasExponent)
      at = this.digits(input[at + 1] === Byte.Minus || input[at + 1] === Byte.Plus ? at + 2 : at + 1);
    const text = numberText(input.toString("latin1", start, at));
    if (text === undefined) return DECLINED;
    this.output.text(text);
    return at;
  }

  /** Returns the index of the key's value. */
  private key(at: number, object: number): number {
    at = this.name(at);
    if (at === DECLINED) return at;
    const { lastObjects } = this.found;
    const { depth } = this.tags;
    if (lastObjects[depth] === object) return DECLINED;
    lastObjects[depth] = object;
    at = this.blanks(at);
    return this.input[at] === Byte.Colon ? this.blanks(at + 1) : DECLINED;
  }

  private name(at: number): number {
    const { input } = this;
    if (input[at] !== Byte.Quote) return DECLINED;
    const start = ++at;
    let hash = 0;
    for (let byte = input[at]; byte !== Byte.Quote; byte = input[++at]) {
      if (byte === Byte.LineFeed) return DECLINED;
      hash = (Math.imul(hash, 33) + byte) | 0;
    }
    const name = this.names.find(input, this.view, start, at, hash);
    if (name === undefined || name.role === Role.Other) return DECLINED;
    this.found = name;
    this.output.surplusBytes += name.surplusBytes;
    return at + 1;
  }

  private after(byte: Byte, at: number): number {
    return this.input[at] === byte ? at + 1 : DECLINED;
  }

  private digits(at: number): number {
    const { input } = this;
    while (input[at] >= Byte.Zero && input[at] <= Byte.Nine) at++;
    return at;
  }

  private blanks(at: number): number {
    const { input } = this;
    let byte = input[at];
    while (byte <= Byte.Space && (byte === Byte.Space || byte === Byte.Return || byte === Byte.Tab))
      byte = input[++at];
    return at;
  }
}
