// An instance of the module in assembly/json, which documents its functions.
import {
  type EmptyTag,
  type Nulls,
  Request,
  type Role,
  type Shape,
  type Unit,
} from "../../assembly/json/shared.js";
import source from "../../build/json.wasm";
import { decodeUtf8, Instance, Pool, type Span } from "../surface/wasm.js";
import { tooLarge } from "./errors.js";
import type { KeyRules } from "./keys.js";

interface Exports {
  memory: WebAssembly.Memory;
  initialize(first: number, second: number, third: number, fourth: number): void;
  begin(
    shape: Shape,
    nulls: Nulls,
    empty: EmptyTag,
    indentBytes: number,
    nesting: number,
    tokenBytes: number,
  ): void;
  reserveArgument(bytes: number): number;
  internArgument(length: number): number;
  defineKey(
    role: Role,
    name: number,
    identity: number,
    prefix: number,
    declares: number,
    isXmlSpace: boolean,
  ): number;
  keyCount(): number;
  forgetKeys(): void;
  inputBuffer(): Span;
  reserveInput(bytes: number): number;
  addInput(bytes: number): void;
  discard(bytes: number): void;
  lengthOfWholeLines(): number;
  skipBlanksFrom(from: number): number;
  countDistance(from: number, to: number): number;
  measure(from: number, unit: Unit): number;
  restartMeasuring(): void;
  offendingOffset(): number;
  setParent(depth: number, record: number, hasLineBreaks: boolean, checksPrefixes: boolean): void;
  convert(from: number, unit: Unit): number;
  convertedCount(): number;
  outputBuffer(): Span;
  reserveOutput(bytes: number): number;
  setOutputLength(bytes: number): void;
}

/** The table of keys is emptied when it has more names than this, so that endless new keys need no more memory. */
const MOST_NAMES = 16384;

const pool = /* @__PURE__ */ new Pool(() => new Engine());

export class Engine extends Instance<Exports> {
  private rules!: KeyRules;
  /** The keys of the elements that options name. */
  private readonly namedKeys = new Map<string, number>();
  private isSound = true;

  static acquire(): Engine {
    return pool.acquire();
  }

  constructor() {
    super(source, (call, text, length, _id, _at, _frame) => this.answer(call, text, length));
    const seed = (): number => Math.random() * 2 ** 32;
    this.wasm.initialize(seed(), seed(), seed(), seed());
  }

  release(): void {
    if (this.isSound) pool.release(this);
  }

  get input(): Uint8Array {
    return this.view(this.wasm.inputBuffer());
  }

  get output(): Uint8Array {
    return this.view(this.wasm.outputBuffer());
  }

  /** Returns the number of bytes. */
  setArgument(text: string): number {
    return this.writeText(text, this.wasm.reserveArgument(3 * text.length));
  }

  addBytes(bytes: Uint8Array): void {
    const at = this.wasm.reserveInput(bytes.length);
    this.writeBytes(bytes, at);
    this.wasm.addInput(bytes.length);
  }

  /** The text must have no lone surrogate. */
  addText(text: string): void {
    this.wasm.addInput(this.writeText(text, this.wasm.reserveInput(3 * text.length)));
  }

  appendOutput(text: string): void {
    const { length } = this.output;
    this.wasm.setOutputLength(length + this.writeText(text, this.wasm.reserveOutput(3 * text.length)));
  }

  /** To be called before each run. Keys outlive a conversion, which spares the next one with such rules the set-up. */
  useRules(rules: KeyRules): void {
    const areSame = rules === this.rules || (rules.id !== undefined && rules.id === this.rules?.id);
    if (!areSame || this.wasm.keyCount() > MOST_NAMES) {
      this.wasm.forgetKeys();
      this.namedKeys.clear();
    }
    this.rules = rules;
  }

  keyOfElement(name: string): number {
    const key = this.namedKeys.get(name) ?? this.define(this.rules.ofElement(name));
    this.namedKeys.set(name, key);
    return key;
  }

  private define({ role, name, identity, prefix, declares }: ReturnType<KeyRules["ofKey"]>): number {
    const { wasm } = this;
    const intern = (text: string): number => wasm.internArgument(this.setArgument(text));
    // The blank keeps a prefix apart from an element of that name.
    const internPrefix = (text?: string): number => (text === undefined ? 0 : intern(` ${text}`));
    const isXmlSpace = name === "xml:space";
    return wasm.defineKey(
      role,
      intern(name),
      intern(identity),
      internPrefix(prefix),
      internPrefix(declares),
      isXmlSpace,
    );
  }

  private answer(call: number, text: number, length: number): number {
    if (call === Request.DescribeKey) {
      return this.define(this.rules.ofKey(decodeUtf8(this.bytes.subarray(text, text + length))));
    }
    // The heap is full, and the module stops wherever it is.
    this.isSound = false;
    throw tooLarge();
  }
}
