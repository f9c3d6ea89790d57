import { Call, Form, Shared } from "../../assembly/shared/settings.js";
import type { Host, ScannerExports, Span } from "./exports.js";
import { scannerModule } from "./module.js";
import { decodeUtf8, encodeUtf8Into, fromUnits, slicerOf } from "./strings.js";

/** WebAssembly memory never shrinks, so an instance that has grown past this is not kept. */
const LARGEST_KEPT = 72 * 2 ** 20;
/** More would grow the memory past that. */
const LONGEST_WIDENED = 2 ** 23;
const MOST_KEPT = 4;
const DECIMAL = /^[+-]?(?:\d+(\.\d*)?|(\.\d+))([eE][+-]?\d+)?$/;
const LONE_SURROGATE = /[\ud800-\udfff]/u;
const idle: Scanner[] = [];

/** The tape as JavaScript reads it; docs/tape.md has the layout. It is valid until the scanner advances. */
export interface Tape {
  words: Int32Array;
  /** Indexes into `words`. */
  start: number;
  end: number;
  narrow: string;
  wide: string;
  /** For values with `Flag.InSource`. */
  source: string;
  /** Each value must be a string of its own, and no slice of those above. */
  copiesValues: boolean;
  /** By id. */
  names: readonly string[];
}

/** The one copy that the engine uses for property keys, which it then compares by address. */
function asKey(name: string): string {
  const holder: Record<string, true> = Object.create(null);
  holder[name] = true;
  return Object.keys(holder)[0];
}

/** Gives kept control characters their true form; see assembly/base/controls.ts. */
function withControls(bytes: Uint8Array): Uint8Array {
  if (!bytes.includes(0xc0)) return bytes;
  return bytes
    .map((byte, at) => (bytes[at - 1] === 0xc0 ? byte & 0x1f : byte))
    .filter((byte) => byte !== 0xc0);
}

/** One instance of the WebAssembly module. It reads one document at a time. */
export class Scanner {
  readonly wasm: ScannerExports;
  readonly names: string[] = [""];
  /** The compact shape's `@name` for each id, filled as needed. */
  readonly attributeKeys: (string | undefined)[] = [undefined];
  private host: Host | undefined;
  private bytesView = new Uint8Array(0);
  private wordsView = new Int32Array(0);
  // XML bytes to JSON bytes needs neither of these, so they are made on first use.
  private madeSlicer: ReturnType<typeof slicerOf> | undefined;
  private spans: Span[] | undefined;

  static acquire(host: Host): Scanner {
    const scanner = idle.pop() ?? new Scanner();
    scanner.host = host;
    return scanner;
  }

  private constructor() {
    this.wasm = new WebAssembly.Instance(scannerModule(), { host: { callHost: this.answer } })
      .exports as unknown as ScannerExports;
    this.wasm.initialize(Math.random(), Math.random(), Math.random(), Math.random());
  }

  release(): void {
    this.host = undefined;
    const size = this.bytes.length;
    // Only one large instance is worth its memory.
    if (idle.length < MOST_KEPT && size <= (idle.length ? LARGEST_KEPT / 16 : LARGEST_KEPT)) idle.push(this);
  }

  /** Growing the memory empties every view of it. */
  get bytes(): Uint8Array {
    if (this.bytesView.length === 0) this.renewViews();
    return this.bytesView;
  }

  private renewViews(): void {
    const { buffer } = this.wasm.memory;
    this.bytesView = new Uint8Array(buffer);
    this.wordsView = new Int32Array(buffer);
    this.madeSlicer = undefined;
  }

  private get slicer(): ReturnType<typeof slicerOf> {
    if (this.bytesView.length === 0) this.renewViews();
    this.madeSlicer ??= slicerOf(this.wasm.memory.buffer);
    return this.madeSlicer;
  }

  /** A view that the next call into the scanner may overwrite. */
  view(span: Span): Uint8Array {
    return this.bytes.subarray(this.wordsView[span >> 2], this.wordsView[(span >> 2) + 1]);
  }

  floats(at: number, count: number): Float64Array {
    return new Float64Array(this.bytes.buffer, at, count);
  }

  text(start: number, length: number): string {
    const bytes = this.bytes.subarray(start, start + length);
    return length < 64 && bytes.every((byte) => byte < 0x80)
      ? fromUnits(bytes)
      : decodeUtf8(withControls(bytes));
  }

  /** A view of valid UTF-8 in this scanner's memory, as a string. Node's own decoder is slow beyond ASCII. */
  decode(view: Uint8Array): string {
    const { byteOffset: start, length } = view;
    if (!this.slicer.isNative || length > LONGEST_WIDENED) return decodeUtf8(view);
    const span = this.wasm.widenOutput(start, length) >> 2;
    const { slicer, wordsView: words } = this;
    return span ? slicer.ucs2Slice(words[span], words[span + 1]) : slicer.latin1Slice(start, start + length);
  }

  /** Adds to the input. Where the engine's encoder would be slow, or lose a lone surrogate, ours converts. */
  addText(text: string, isLast: boolean): void {
    const { wasm } = this;
    if (!this.slicer.isNative && !LONE_SURROGATE.test(text)) {
      wasm.addInput(this.writeText(text, wasm.reserveInput(3 * text.length)), isLast);
      return;
    }
    const at = wasm.reserveArgument(2 * text.length);
    this.slicer.ucs2Write(text, at, 2 * text.length);
    wasm.addUnits(text.length, Form.Utf16, isLast);
  }

  /** Writes UTF-8 where there is room for three bytes a unit, and returns the number of bytes. */
  private writeText(text: string, at: number): number {
    return encodeUtf8Into(text, this.bytes.subarray(at, at + 3 * text.length));
  }

  setArgument(text: string): void {
    this.wasm.setArgumentLength(this.writeText(text, this.wasm.reserveArgument(3 * text.length)));
  }

  intern(name: string): number {
    this.setArgument(name);
    return this.wasm.internArgument();
  }

  /** For text that is no name; see `internText` in assembly/base/names.ts. */
  internText(text: string): number {
    return this.intern(` ${text}`);
  }

  tape(source: string, copiesValues: boolean): Tape {
    const { slicer, wordsView: words } = this;
    this.spans ??= [Shared.Tape, Shared.Narrow, Shared.Wide].map((which) => this.wasm.bufferOf(which) >> 2);
    const [tape, narrow, wide] = this.spans;
    return {
      words,
      start: words[tape] >> 2,
      end: words[tape + 1] >> 2,
      narrow: slicer.latin1Slice(words[narrow], words[narrow + 1]),
      wide: words[wide] === words[wide + 1] ? "" : slicer.ucs2Slice(words[wide], words[wide + 1]),
      source,
      copiesValues,
      names: this.names,
    };
  }

  /** Its arity must be the import's, or the engine compiles one more wrapper. */
  private readonly answer = (
    call: Call,
    text: number,
    length: number,
    id: number,
    at: number,
    frame: number,
  ): number => {
    const host = this.host as Host;
    switch (call) {
      case Call.Report:
        host.report(id, at, frame, text, length);
        return 0;
      case Call.AnnounceName:
        this.names[id] = asKey(this.text(text, length));
        this.attributeKeys[id] = undefined;
        return 0;
      case Call.SupplyEntity:
        return host.supplyEntity(this.text(text, length));
      case Call.FormatNumber:
        return this.formatNumber(this.text(text, length)) ? 1 : 0;
      case Call.Notify:
        host.notify(id, this.text(text, length));
        return 0;
      case Call.ElementTraits:
        return host.elementTraits(this.text(text, length));
    }
  };

  /** An integer too long for a number is refused, as rounding an id would be a silent loss. */
  private formatNumber(text: string): boolean {
    const parts = DECIMAL.exec(text);
    const value = Number(text);
    const isInteger = parts && !parts[1] && !parts[2] && !parts[3];
    if (!parts || !(isInteger ? Number.isSafeInteger(value) : Number.isFinite(value))) return false;
    this.setArgument(String(value));
    return true;
  }
}
