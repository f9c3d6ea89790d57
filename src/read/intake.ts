// Moves chunks into the scanner's window as UTF-8, a window at a time.
import { Fault } from "../../assembly/shared/faults.js";
import { Form, Setting } from "../../assembly/shared/settings.js";
import type { Scanner } from "../wasm/scanner.js";
import type { Config } from "./config.js";
import { type Decoder, legacyDecoder, UNDECODABLE } from "./decoders.js";
import { detectEncoding, isSingleByte } from "./encoding.js";
import { asChunk, invalidInput } from "./input.js";
import type { Reporter } from "./reporter.js";
import { Doubt, utf8Sample } from "./utf8-sample.js";

/** Bytes or UTF-16 units for one step of scanning. */
export const WINDOW = 32768;
const NO_BYTES = new Uint8Array(0);

export class Intake {
  /** Of the bytes, once known; it stays undefined for strings. */
  encoding: string | undefined;
  private takesStrings: boolean | undefined;
  private text = "";
  private textAt = 0;
  private bytes: Uint8Array = NO_BYTES;
  private bytesAt = 0;
  private decode: Decoder | undefined;
  /** Why the bytes may be UTF-8 after all. It lasts while they have all been ASCII. */
  private doubt = Doubt.None;
  private ended = false;

  constructor(
    private readonly scanner: Scanner,
    private readonly config: Config,
    private readonly reporter: Reporter,
  ) {}

  /** The chunk is in use until `feed` returns false. */
  add(value: unknown): void {
    const chunk = asChunk(value);
    if (chunk.length === 0) return;
    const isString = typeof chunk === "string";
    if (this.takesStrings === !isString) throw invalidInput("The chunks must be all strings or all bytes.");
    if (!isString) this.addBytes(chunk);
    else if (this.takesStrings) this.addText(chunk);
    else {
      this.text = chunk;
      this.textAt = chunk.charCodeAt(0) === 0xfeff ? 1 : 0;
      this.scanner.wasm.countOffsets(false, this.textAt);
    }
    this.takesStrings = isString;
  }

  end(): void {
    this.ended = true;
  }

  /** Gives the scanner more input; false when there is none yet. */
  feed(): boolean {
    while (true) {
      if (this.feedText()) return true;
      if (this.bytesAt === this.bytes.length) break;
      if (!this.encoding && !this.detect()) return this.holdBytes();
      if (this.doubt) {
        if (this.feedAscii()) return true;
        if (!this.judgeLabel()) return this.holdBytes();
      }
      const end = Math.min(this.bytesAt + WINDOW, this.bytes.length);
      if (this.encoding === "utf-8") return this.feedBytes(end);
      if (!this.decode) return this.feedUnits() || this.holdBytes();
      this.addText(this.decode(this.bytes.subarray(this.bytesAt, end)));
      this.bytesAt = end;
    }
    if (!this.ended) return this.holdBytes();
    this.addText(this.decode?.() ?? "");
    this.decode = undefined;
    return this.feedText() || this.feedBytes(this.bytesAt);
  }

  private addText(text: string): void {
    this.text = this.text.slice(this.textAt) + text;
    this.textAt = 0;
  }

  private addBytes(chunk: Uint8Array): void {
    const held = this.bytes.length - this.bytesAt;
    let bytes = chunk;
    if (held) {
      bytes = new Uint8Array(held + chunk.length);
      bytes.set(this.bytes.subarray(this.bytesAt));
      bytes.set(chunk, held);
    }
    this.bytes = bytes;
    this.bytesAt = 0;
  }

  /** Copies the few bytes that wait for more, as the caller may now reuse the chunk. */
  private holdBytes(): false {
    this.bytes =
      this.bytesAt < this.bytes.length ? Uint8Array.from(this.bytes.subarray(this.bytesAt)) : NO_BYTES;
    this.bytesAt = 0;
    return false;
  }

  private feedBytes(end: number, asciiOnly = false): true {
    const { scanner, bytes, bytesAt } = this;
    let length = end - bytesAt;
    const at = scanner.wasm.reserveInput(length);
    scanner.bytes.set(length === bytes.length ? bytes : bytes.subarray(bytesAt, end), at);
    if (asciiOnly) length = scanner.wasm.asciiLength(at, length);
    this.bytesAt += length;
    scanner.wasm.addInput(length, this.ended && this.bytesAt === bytes.length);
    return true;
  }

  /** For what the scanner converts itself, with no string in between. False while a character is incomplete. */
  private feedUnits(): boolean {
    const { scanner, bytes, bytesAt, encoding, ended } = this;
    const width = encoding === "windows-1252" ? 1 : 2;
    const isBigEndian = encoding === "utf-16be";
    const left = Math.floor((bytes.length - bytesAt) / width);
    let count = Math.min(left, WINDOW);
    // Half of a surrogate pair waits for the other.
    const lastHighByte = bytes[bytesAt + 2 * count - (isBigEndian ? 2 : 1)];
    if (width === 2 && count > 0 && lastHighByte >> 2 === 0x36 && (count < left || !ended)) count--;
    if (count === 0) {
      if (!ended) return false;
      // The input ends with half of a unit.
      this.bytesAt++;
      this.addText(UNDECODABLE);
      return this.feedText();
    }
    this.bytesAt += width * count;
    const at = scanner.wasm.reserveArgument(2 * count);
    scanner.bytes.set(bytes.subarray(bytesAt, this.bytesAt), at);
    const form = width === 1 ? Form.Windows1252 : isBigEndian ? Form.BigEndianUtf16 : Form.Utf16;
    scanner.wasm.addUnits(count, form, ended && this.bytesAt === bytes.length);
    return true;
  }

  private feedText(): boolean {
    const { scanner, text, textAt } = this;
    if (textAt === text.length) return false;
    let end = Math.min(textAt + WINDOW, text.length);
    const isLast = this.ended && end === text.length && !this.decode;
    // Half of a surrogate pair waits for the other.
    if (!isLast && text.charCodeAt(end - 1) >> 10 === 0x36 && --end === textAt) return false;
    this.textAt = end;
    scanner.addText(text.substring(textAt, end), isLast);
    return true;
  }

  private detect(): boolean {
    const found = detectEncoding(this.bytes, this.ended, this.config.encoding, this.config.charset);
    if (!found) return false;
    const { encoding, markBytes, problem, unlessUtf8 } = found;
    const skipped = encoding === "utf-8" ? markBytes : 0;
    if (problem)
      this.reporter.reportInHead(problem.fault, problem.detail, problem.head, problem.index, skipped);
    this.bytesAt = markBytes;
    this.encoding = encoding;
    if (unlessUtf8) this.doubt = isSingleByte(encoding) ? Doubt.SingleByteCharset : Doubt.MultiByteCharset;
    else if (!this.config.encoding && encoding !== "utf-8" && isSingleByte(encoding)) {
      this.doubt = Doubt.Label;
    }
    // While all is ASCII, bytes count as characters do and faster, and no decoder is needed.
    if (this.doubt) this.scanner.wasm.countOffsets(true, 0);
    else this.useEncoding(encoding, skipped);
    return true;
  }

  private useEncoding(encoding: string, skipped: number): void {
    this.encoding = encoding;
    const needsDecoder = !encoding.startsWith("utf-") && encoding !== "windows-1252";
    this.decode = needsDecoder ? legacyDecoder(encoding) : undefined;
    this.scanner.wasm.countOffsets(encoding === "utf-8", skipped);
  }

  /** False when the next byte is not ASCII. */
  private feedAscii(): boolean {
    const { bytes, bytesAt } = this;
    let end = Math.min(bytesAt + WINDOW, bytes.length);
    // ISO-2022-JP leaves ASCII by an escape sequence.
    const shift = this.encoding === "iso-2022-jp" ? bytes.subarray(bytesAt, end).indexOf(0x1b) : -1;
    if (shift >= 0) end = bytesAt + shift;
    return end > bytesAt && bytes[bytesAt] < 0x80 && this.feedBytes(end, true);
  }

  /** Looks at the first non-ASCII bytes; false while more of them may come. */
  private judgeLabel(): boolean {
    const { doubt } = this;
    const sample = utf8Sample(this.bytes.subarray(this.bytesAt), doubt, this.ended);
    if (sample === undefined) return false;
    this.doubt = Doubt.None;
    if (sample && doubt === Doubt.Label) this.reporter.reportAtEnd(Fault.MislabelledUtf8, sample);
    const isUtf8 = sample && (doubt !== Doubt.Label || this.config.flags & Setting.Lenient);
    this.useEncoding(isUtf8 ? "utf-8" : (this.encoding as string), 0);
    return true;
  }
}
