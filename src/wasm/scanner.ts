import { Call, Form, Shared } from "../../assembly/shared/settings.js";
import scannerSource from "../../build/scanner.wasm";
import type { Host, ScannerExports } from "./exports.js";
import { Instance, type Span } from "./instance.js";
import { Pool } from "./pool.js";
import { decodeUtf8, fromUnits, slicerOf } from "./strings.js";

/** Widening more bytes than this would grow the memory past what the pool keeps. */
const LONGEST_WIDENED = 2 ** 23;
const LONE_SURROGATE = /[\ud800-\udfff]/u;
/** It is made on first use, so that a bundle that reads no XML can drop the scanner. */
let pool: Pool<Scanner> | undefined;

/** The tape as JavaScript reads it; docs/internals/tape.md has the layout. It is valid until the scanner advances. */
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

/** One instance of the scanner's module. It reads one document at a time. */
export class Scanner extends Instance<ScannerExports> {
  readonly names: string[] = [""];
  /** The compact shape's `@name` for each id, filled as needed. */
  readonly attributeKeys: (string | undefined)[] = [undefined];
  private host: Host | undefined;
  // XML bytes to JSON bytes needs none of these, so they are made on first use.
  private madeSlicer: ReturnType<typeof slicerOf> | undefined;
  private slicedBytes: Uint8Array | undefined;
  private spans: Span[] | undefined;

  static acquire(host: Host): Scanner {
    pool ??= new Pool(() => new Scanner());
    const scanner = pool.acquire();
    scanner.host = host;
    return scanner;
  }

  constructor() {
    // The arity must be the import's, or the engine compiles one more wrapper.
    super(scannerSource, (call, text, length, id, at, frame) =>
      this.answer(call, text, length, id, at, frame),
    );
    this.wasm.initialize(Math.random(), Math.random(), Math.random(), Math.random());
  }

  release(): void {
    this.host = undefined;
    pool?.release(this);
  }

  private get slicer(): ReturnType<typeof slicerOf> {
    const { bytes } = this;
    if (this.slicedBytes !== bytes) this.madeSlicer = undefined;
    this.slicedBytes = bytes;
    this.madeSlicer ??= slicerOf(bytes.buffer);
    return this.madeSlicer;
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
    const { slicer, words } = this;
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
    const { slicer, words } = this;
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

  private answer(call: Call, text: number, length: number, id: number, at: number, frame: number): number {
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
        return host.formatNumber(this.text(text, length));
      case Call.Notify:
        host.notify(id, this.text(text, length));
        return 0;
      case Call.AnnounceMatch:
        host.announceMatch(id);
        return 0;
      case Call.ElementTraits:
        return host.elementTraits(this.text(text, length));
      case Call.NamesMatch:
        // The last two arguments hold the second name.
        return Number(host.namesMatch(this.text(text, length), this.text(at, frame)));
    }
  }
}
