// Puts chunks of text or bytes into the module as UTF-8, and gives parts of that back as text with their places.
import { invalidInput, isBuffer } from "../surface/input.js";
import { describe, type Point } from "../surface/utilities.js";
import { decodeUtf8 } from "../surface/wasm.js";
import type { Engine } from "./engine.js";
import { invalidEncoding } from "./errors.js";

const LONE_SURROGATE = /([\ud800-\udfff])/u;
const START: Point = { line: 1, column: 1, offset: 0 };
const BYTE_ORDER_MARK = [0xef, 0xbb, 0xbf];

/** How much text some input holds. */
export interface Distance {
  lineFeeds: number;
  /** In UTF-16 units: all of it, and what follows the last line feed. */
  length: number;
  lastLineLength: number;
}

export function asChunk(value: unknown): string | Uint8Array {
  if (typeof value === "string") return value;
  if (ArrayBuffer.isView(value)) return new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
  if (isBuffer(value)) return new Uint8Array(value);
  throw invalidInput(
    `Expected JSON as a string, Uint8Array or ArrayBuffer, not ${describe(value)}. toXml() takes a value.`,
  );
}

function distanceOf(engine: Engine, from: number, to: number): Distance {
  const [lineFeeds, length, lastLineLength] = engine.floats(engine.wasm.countDistance(from, to), 3);
  return { lineFeeds, length, lastLineLength };
}

function isUtf8(bytes: Uint8Array): boolean {
  try {
    new TextDecoder("utf-8", { fatal: true }).decode(bytes);
    return true;
  } catch {
    return false;
  }
}

export class Intake {
  /** The first bytes wait here until they show whether there is a byte-order mark. */
  private firstBytes: number[] | undefined = [];
  private utf16: TextDecoder | undefined;
  /** It ended the last chunk of text, and the next may complete it. */
  private highSurrogate = "";
  private hasLoneSurrogates = false;
  private point = START;
  /** The offset in the module's input that `point` is the place of. */
  private pointOffset = 0;

  constructor(private readonly engine: Engine) {}

  /** Bytes that come next may go to another reader of UTF-8 instead. */
  get takesUtf8(): boolean {
    return !this.firstBytes && !this.utf16 && this.highSurrogate === "";
  }

  /** What comes next is not the start of the input, so it has no byte-order mark. */
  startAmidUtf8(): void {
    this.firstBytes = undefined;
  }

  /** How far this offset is from the start, from which places are then counted anew. */
  takeDistance(end: number): Distance {
    const { line, column, offset } = this.pointAt(end);
    this.point = START;
    return { lineFeeds: line - 1, length: offset, lastLineLength: column - 1 };
  }

  add(chunk: string | Uint8Array, isLast: boolean): void {
    if (typeof chunk !== "string") this.addBytes(chunk, isLast);
    else if (chunk !== "") this.addText(chunk, isLast);
    else if (isLast) this.addBytes(new Uint8Array(0), isLast);
  }

  /** Drops the input before this offset. Offsets then count from there. */
  discard(offset: number): void {
    this.pointAt(offset);
    this.pointOffset = 0;
    this.engine.wasm.discard(offset);
  }

  /** Places must be asked for in order, as each is counted from the one before. */
  pointAt(offset: number): Point {
    this.pass(distanceOf(this.engine, this.pointOffset, offset));
    this.pointOffset = offset;
    return this.point;
  }

  pass({ lineFeeds, length, lastLineLength }: Distance): void {
    const { line, column, offset } = this.point;
    this.point = {
      line: line + lineFeeds,
      column: (lineFeeds ? 1 : column) + lastLineLength,
      offset: offset + length,
    };
  }

  /** Undefined if the bytes are not valid. */
  text(start: number, end: number): string | undefined {
    const bytes = this.engine.input.subarray(start, end);
    let text = "";
    let from = 0;
    for (let at = 0; at <= bytes.length; at++) {
      if (!this.hasLoneSurrogates) at = bytes.length;
      const isSurrogate = bytes[at] === 0xed && bytes[at + 1] >= 0xa0;
      if (!isSurrogate && at < bytes.length) continue;
      const part = decodeUtf8(bytes.subarray(from, at));
      if (part.includes("\ufffd") && !isUtf8(bytes.subarray(from, at))) return undefined;
      text += part;
      if (isSurrogate)
        text += String.fromCharCode(0xd000 | ((bytes[at + 1] & 0x3f) << 6) | (bytes[at + 2] & 0x3f));
      from = at + 3;
    }
    return text;
  }

  private addBytes(bytes: Uint8Array, isLast: boolean): void {
    if (this.highSurrogate !== "") this.addText("", true);
    const { firstBytes } = this;
    if (firstBytes) {
      const wanted = BYTE_ORDER_MARK.length - firstBytes.length;
      firstBytes.push(...bytes.subarray(0, wanted));
      if (bytes.length < wanted && !isLast) return;
      this.detectEncoding(firstBytes);
      bytes = bytes.subarray(wanted);
    }
    if (this.utf16) this.addUtf16(this.utf16, bytes, isLast);
    else this.engine.addBytes(bytes);
  }

  private detectEncoding(firstBytes: number[]): void {
    this.firstBytes = undefined;
    const mark = (firstBytes[0] << 8) | firstBytes[1];
    if (mark === 0xfffe || mark === 0xfeff) {
      this.utf16 = new TextDecoder(mark === 0xfffe ? "utf-16le" : "utf-16be", { fatal: true });
    }
    if (!BYTE_ORDER_MARK.every((byte, at) => firstBytes[at] === byte))
      this.addBytes(Uint8Array.from(firstBytes), false);
  }

  private addUtf16(decoder: TextDecoder, bytes: Uint8Array, isLast: boolean): void {
    let text: string;
    try {
      text = decoder.decode(bytes, { stream: !isLast });
    } catch {
      throw invalidEncoding(decoder.encoding.toUpperCase());
    }
    this.engine.addText(text);
  }

  private addText(chunk: string, isLast: boolean): void {
    const { engine, firstBytes } = this;
    let text = this.highSurrogate + chunk;
    if (firstBytes?.length === 0 && text[0] === "\ufeff") text = text.slice(1);
    if (firstBytes) this.detectEncoding(firstBytes);
    this.highSurrogate =
      !isLast && text.charCodeAt(text.length - 1) >> 10 === 0xd800 >> 10 ? text.slice(-1) : "";
    if (this.highSurrogate !== "") text = text.slice(0, -1);
    // An encoder would turn a lone surrogate into U+FFFD without a word. In three bytes of its own it is no valid UTF-8,
    // so its value goes to the serializer.
    for (const [index, part] of (text.isWellFormed?.() ? [text] : text.split(LONE_SURROGATE)).entries()) {
      const unit = part.charCodeAt(0);
      if (index % 2 === 0) engine.addText(part);
      else engine.addBytes(Uint8Array.of(0xed, 0x80 | ((unit >> 6) & 0x3f), 0x80 | (unit & 0x3f)));
      this.hasLoneSurrogates ||= index > 0;
    }
  }
}
