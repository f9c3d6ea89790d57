// Takes the caller's chunks, as strings or as bytes in any encoding, and gives them to the scanner as UTF-8, one window
// at a time.
import { Fault } from "../../../assembly/shared/faults.js";
import { Form, Setting } from "../../../assembly/shared/settings.js";
import type { Scanner } from "../../wasm/scanner.js";
import type { Config } from "../config/config.js";
import type { Reporter } from "../faults/reporter.js";
import { type Decoder, legacyDecoder, UNDECODABLE } from "./decoders.js";
import { detectEncoding, isSingleByte } from "./encoding.js";
import { asChunk, invalidInput } from "./input.js";
import { fitsEncoding, Utf8Test, utf8Sample } from "./samples.js";

/** The number of bytes, or of UTF-16 units, that the scanner is given in one step. */
export const WINDOW = 32768;
const NO_BYTES = new Uint8Array(0);

export class Intake {
  /** The encoding of the bytes, once it is known. It stays `undefined` for strings. */
  encoding: string | undefined;
  private takesStrings: boolean | undefined;
  private text = "";
  private textAt = 0;
  private bytes: Uint8Array = NO_BYTES;
  private bytesAt = 0;
  private decode: Decoder | undefined;
  /** The test for UTF-8 that is still to be made. It waits for the first byte that is not ASCII. */
  private utf8Test = Utf8Test.None;
  /** The encoding to use if the bytes turn out not to fit `encoding`. That test waits for the same byte. */
  private fallback: string | undefined;
  private ended = false;

  constructor(
    private readonly scanner: Scanner,
    private readonly config: Config,
    private readonly reporter: Reporter,
  ) {}

  /** The chunk is not copied, so the caller must leave it unchanged until `feed` returns false. */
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
      if (!this.encoding && !this.detect()) return this.keepUnreadBytes();
      if (this.utf8Test || this.fallback) {
        if (this.feedAscii()) return true;
        if (!this.settleEncoding()) return this.keepUnreadBytes();
      }
      const end = Math.min(this.bytesAt + WINDOW, this.bytes.length);
      if (this.encoding === "utf-8") return this.feedBytes(end);
      if (!this.decode) return this.feedUnits() || this.keepUnreadBytes();
      this.addText(this.decode(this.bytes.subarray(this.bytesAt, end)));
      this.bytesAt = end;
    }
    if (!this.ended) return this.keepUnreadBytes();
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
  private keepUnreadBytes(): false {
    this.bytes =
      this.bytesAt < this.bytes.length ? Uint8Array.from(this.bytes.subarray(this.bytesAt)) : NO_BYTES;
    this.bytesAt = 0;
    return false;
  }

  private feedBytes(end: number, asciiOnly = false): true {
    const { scanner, bytes, bytesAt } = this;
    let length = end - bytesAt;
    const at = scanner.wasm.reserveInput(length);
    scanner.writeBytes(length === bytes.length ? bytes : bytes.subarray(bytesAt, end), at);
    if (asciiOnly) length = scanner.wasm.asciiLength(at, length);
    this.bytesAt += length;
    scanner.wasm.addInput(length, this.ended && this.bytesAt === bytes.length);
    return true;
  }

  /**
   * Feeds UTF-16 or windows-1252, which the scanner converts itself, so that no string is made. Returns false if the
   * only character left is incomplete.
   */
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
    scanner.writeBytes(bytes.subarray(bytesAt, this.bytesAt), at);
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
    const { encoding, markBytes, problem, unlessUtf8, fallback, label } = found;
    if (this.config.charset) this.reporter.firstLabel = label;
    this.fallback = fallback;
    const skipped = encoding === "utf-8" ? markBytes : 0;
    if (problem)
      this.reporter.reportInHead(problem.fault, problem.detail, problem.head, problem.index, skipped);
    this.bytesAt = markBytes;
    this.encoding = encoding;
    if (unlessUtf8)
      this.utf8Test = isSingleByte(encoding) ? Utf8Test.SingleByteCharset : Utf8Test.MultiByteCharset;
    else if (!this.config.encoding && encoding !== "utf-8" && isSingleByte(encoding)) {
      this.utf8Test = Utf8Test.Declaration;
    }
    // Until the encoding is settled only ASCII is fed. That needs no decoder, and its offsets are the same in bytes and
    // in characters.
    if (this.utf8Test || fallback) this.scanner.wasm.countOffsets(true, 0);
    else this.useEncoding(encoding, skipped);
    return true;
  }

  private useEncoding(encoding: string, skipped: number): void {
    this.encoding = encoding;
    const needsDecoder = !encoding.startsWith("utf-") && encoding !== "windows-1252";
    this.decode = needsDecoder ? legacyDecoder(encoding) : undefined;
    this.scanner.wasm.countOffsets(encoding === "utf-8", skipped);
  }

  /** Feeds the bytes up to the first that is not ASCII. Returns false if that is the next one. */
  private feedAscii(): boolean {
    const { bytes, bytesAt } = this;
    let end = Math.min(bytesAt + WINDOW, bytes.length);
    // ISO-2022-JP leaves ASCII by an escape sequence.
    const shift = this.encoding === "iso-2022-jp" ? bytes.subarray(bytesAt, end).indexOf(0x1b) : -1;
    if (shift >= 0) end = bytesAt + shift;
    return end > bytesAt && bytes[bytesAt] < 0x80 && this.feedBytes(end, true);
  }

  /** Settles the encoding by the first bytes that are not ASCII. Returns false if more of them must come first. */
  private settleEncoding(): boolean {
    const { utf8Test, fallback } = this;
    const bytes = this.bytes.subarray(this.bytesAt);
    const encoding = this.encoding as string;
    const sample = utf8Test ? utf8Sample(bytes, utf8Test, this.ended) : "";
    const fits = !fallback || fitsEncoding(bytes, encoding, this.ended);
    if (sample === undefined || fits === undefined) return false;
    this.utf8Test = Utf8Test.None;
    this.fallback = undefined;
    if (sample && utf8Test === Utf8Test.Declaration) this.reporter.reportAtEnd(Fault.MislabelledUtf8, sample);
    const isUtf8 = sample && (utf8Test !== Utf8Test.Declaration || this.config.flags & Setting.Lenient);
    this.useEncoding(isUtf8 ? "utf-8" : fits ? encoding : (fallback as string), 0);
    return true;
  }
}
