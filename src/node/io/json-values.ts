// Reads one JSON document, or NDJSON a line at a time. It is NDJSON when its first line is a whole value.
import { constants } from "node:buffer";
import { XmlError } from "../../surface/errors.js";
import type { Point } from "../../surface/utilities.js";
import { isJson, parseJson } from "./json-text.js";
import type { Sink } from "./sink.js";

export type OnValue = (value: unknown, start: Point) => void;

const NOT_BLANK = /[^ \t\r\n]/;

class ValueSplitter {
  private pending = "";
  private start: Point = { line: 1, column: 1, offset: 0 };
  private layout: "lines" | "document" | undefined;

  constructor(private readonly onValue: OnValue) {}

  add(text: string): void {
    let at = 0;
    while (this.layout !== "document") {
      const end = text.indexOf("\n", at) + 1;
      if (end === 0) break;
      this.append(text.slice(at, end));
      at = end;
      if (!this.layout && NOT_BLANK.test(this.pending))
        this.layout = isJson(this.pending) ? "lines" : "document";
      if (this.layout !== "document") this.finishValue();
    }
    this.append(text.slice(at));
  }

  finishValue(): void {
    const { pending, start } = this;
    if (NOT_BLANK.test(pending)) this.onValue(parseJson(pending, start), start);
    this.pending = "";
    this.start = { line: start.line + 1, column: 1, offset: start.offset + pending.length };
  }

  private append(text: string): void {
    if (this.pending.length + text.length > constants.MAX_STRING_LENGTH) {
      const message = "This JSON value is too large to read in one piece. Give its records as NDJSON.";
      throw new XmlError("too-large", message, "", this.start);
    }
    this.pending += text;
  }
}

function encodingOf([first, second]: Uint8Array): string {
  if (first === 0xff && second === 0xfe) return "utf-16le";
  return first === 0xfe && second === 0xff ? "utf-16be" : "utf-8";
}

function decode(decoder: TextDecoder, chunk?: Uint8Array): string {
  try {
    return decoder.decode(chunk, { stream: chunk !== undefined });
  } catch {
    throw new XmlError("invalid-encoding", `The JSON is not valid ${decoder.encoding.toUpperCase()}.`);
  }
}

export async function readJsonValues(
  read: (sink: Sink) => Promise<void>,
  onValue: OnValue,
  afterChunk: () => void,
): Promise<void> {
  const splitter = new ValueSplitter(onValue);
  let decoder: TextDecoder | undefined;
  await read((chunk) => {
    decoder ??= new TextDecoder(encodingOf(chunk), { fatal: true });
    splitter.add(decode(decoder, chunk));
    afterChunk();
  });
  if (decoder) splitter.add(decode(decoder));
  splitter.finishValue();
}
