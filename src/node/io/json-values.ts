// Reads one JSON document, or NDJSON a line at a time. It is NDJSON when its first line is a whole value.
import { constants, isUtf8 } from "node:buffer";
import { errorFrom, text, XmlError } from "../../surface/errors.js";
import type { Point } from "../../surface/utilities.js";
import { isJson, parseJson } from "./json-text.js";
import type { Sink } from "./sink.js";

/** Bytes that a receiver may read past the lines that it is offered. */
const PADDING = 32;
/** Longer lines are not offered, as a receiver sets aside several times their length. */
const LONGEST_OFFER = 4 * 2 ** 20;
const LINE_FEED = 0x0a;
const NOT_BLANK = /[^ \t\r\n]/;

export interface Receiver {
  /**
   * May take lines of NDJSON as they are: valid UTF-8 from `start` to `end`, with padding after it. Returns how far
   * it got, and moves the point there.
   */
  offer(lines: Buffer, start: number, end: number, point: Point): number;
  onValue(value: unknown, start: Point): void;
  afterChunk(): void;
}

const invalidEncoding = (name: string): XmlError =>
  new XmlError("invalid-encoding", `The JSON is not valid ${name}.`);

class ValueSplitter {
  /** What is not yet read, from its first byte; the rest of the buffer is padding. */
  private buffer: Buffer = Buffer.alloc(0);
  private length = 0;
  private readonly point: Point = { line: 1, column: 1, offset: 0 };
  private layout: "lines" | "document" | undefined;
  private isAtStart = true;

  constructor(private readonly receiver: Receiver) {}

  add(chunk: Uint8Array): void {
    const held = this.length;
    this.append(chunk);
    const lineFeed = this.layout === "document" ? -1 : chunk.lastIndexOf(LINE_FEED);
    if (lineFeed < 0) return;
    const read = this.readLines(held + lineFeed + 1);
    this.buffer.copyWithin(0, read, this.length);
    this.length -= read;
  }

  end(): void {
    this.readValue(this.decode(0, this.length, false));
  }

  /** Returns how far it read. */
  private readLines(end: number): number {
    const lines = this.buffer.subarray(0, end + PADDING);
    const isValid = isUtf8(lines.subarray(0, end));
    const offers = isValid && end <= LONGEST_OFFER;
    for (let at = 0; at < end; ) {
      if (offers && this.layout) at = this.receiver.offer(lines, at, end, this.point);
      if (at === end) break;
      const next = lines.indexOf(LINE_FEED, at) + 1;
      const line = this.decode(at, next, isValid);
      if (!this.layout && NOT_BLANK.test(line)) this.layout = isJson(line) ? "lines" : "document";
      if (this.layout === "document") return at;
      this.readValue(line);
      at = next;
    }
    return end;
  }

  private decode(start: number, end: number, isValid: boolean): string {
    if (!isValid && !isUtf8(this.buffer.subarray(start, end))) throw invalidEncoding("UTF-8");
    let decoded: string;
    try {
      decoded = this.buffer.toString("utf8", start, end);
    } catch {
      throw this.tooLarge();
    }
    return this.isAtStart && decoded[0] === "\ufeff" ? decoded.slice(1) : decoded;
  }

  private readValue(json: string): void {
    const { point } = this;
    const start = { line: point.line, column: 1, offset: point.offset };
    this.isAtStart = false;
    point.line++;
    point.offset += json.length;
    if (NOT_BLANK.test(json)) this.receiver.onValue(parseJson(json, start), start);
  }

  private append(chunk: Uint8Array): void {
    const needed = this.length + chunk.length + PADDING;
    // No character of a string takes more than three bytes.
    if (needed > 3 * constants.MAX_STRING_LENGTH) throw this.tooLarge();
    if (needed > this.buffer.length) {
      const buffer = Buffer.alloc(2 * needed);
      this.buffer.copy(buffer, 0, 0, this.length);
      this.buffer = buffer;
    }
    this.buffer.set(chunk, this.length);
    this.length += chunk.length;
  }

  private tooLarge(): XmlError {
    const what = text`This JSON value is too large to read in one piece`;
    return errorFrom({
      code: "too-large",
      what,
      advice: [["Give its records as NDJSON"]],
      point: this.point,
    });
  }
}

function utf16DecoderFor([first, second]: Uint8Array): TextDecoder | undefined {
  const encoding =
    first === 0xff && second === 0xfe ? "utf-16le" : first === 0xfe && second === 0xff && "utf-16be";
  return encoding ? new TextDecoder(encoding, { fatal: true }) : undefined;
}

function toUtf8(decoder: TextDecoder, chunk?: Uint8Array): Uint8Array {
  try {
    return Buffer.from(decoder.decode(chunk, { stream: chunk !== undefined }));
  } catch {
    throw invalidEncoding(decoder.encoding.toUpperCase());
  }
}

export async function readJsonValues(read: (sink: Sink) => Promise<void>, receiver: Receiver): Promise<void> {
  const splitter = new ValueSplitter(receiver);
  let decoder: TextDecoder | undefined;
  let isFirst = true;
  await read((chunk) => {
    if (isFirst) decoder = utf16DecoderFor(chunk);
    isFirst = false;
    splitter.add(decoder ? toUtf8(decoder, chunk) : chunk);
    receiver.afterChunk();
  });
  if (decoder) splitter.add(toUtf8(decoder));
  splitter.end();
}
