import { Stream } from "node:stream";
import { Departure, Fault } from "../../surface/dialects.js";
import { XmlError } from "../../surface/errors.js";
import { type EventReader, openEvents } from "../../surface/events.js";
import { asWrittenDialect } from "../as-written.js";
import { type SAXOptions, SaxEvents } from "./sax-events.js";

/** What sax lets pass even when it is strict. */
const TOLERATED = [
  Fault.DuplicateAttribute,
  Fault.LessThanInAttribute,
  Fault.CdataEndInText,
  Fault.KeywordCase,
];
const END = Symbol("end");

function openReader(strict: boolean): EventReader {
  const limits = { depth: Infinity };
  const wanted = { nodes: true, cdata: true };
  if (!strict)
    return openEvents({ mode: "recover", limits }, wanted, asWrittenDialect(Departure.LowerCaseNames));
  return openEvents({ limits }, wanted, {
    ...asWrittenDialect(Departure.LooseTags),
    forgives: (fault) => fault <= Fault.LastInStandard || TOLERATED.includes(fault),
  });
}

/** As sax's stream, it handles each chunk at once and then passes it on as `data`. A fault ends the reading. */
export class SAXStream extends Stream {
  writable = true;
  readable = true;
  private readonly strict: boolean;
  private readonly events: SaxEvents;
  private reader: EventReader | undefined;
  private stopped = false;
  /** The first is being read; the others were written by its listeners. */
  private queue: unknown[] = [];
  /** Tells an `XmlError` that a listener throws from a fault in this document. */
  private inListener = false;

  constructor(strict = false, options: SAXOptions = {}) {
    super();
    this.strict = strict;
    this.events = new SaxEvents((event, value) => this.notify(event, value), strict, options);
  }

  write(chunk: string | Uint8Array): boolean {
    if (this.writable) this.enqueue(chunk);
    else if (!this.stopped) this.emit("error", new Error("write() was called after end()"));
    return true;
  }

  end(chunk?: string | Uint8Array | (() => void)): this {
    if (!this.writable) return this;
    if (typeof chunk === "function") this.once("end", chunk);
    else if (chunk) this.write(chunk);
    this.writable = false;
    this.enqueue(END);
    return this;
  }

  /** Stops reading, and frees the scanner. */
  destroy(): this {
    this.stopped = true;
    if (this.queue.length === 0) this.reader?.release();
    return this;
  }

  private enqueue(item: unknown): void {
    if (this.queue.push(item) > 1) return;
    try {
      for (const next of this.queue) {
        if (!this.stopped) this.read(next);
        if (next === END) this.close();
        else if (!this.stopped) this.emit("data", next);
      }
    } finally {
      this.queue = [];
      if (this.stopped) this.reader?.release();
    }
  }

  private read(item: unknown): void {
    this.reader ??= openReader(this.strict);
    const { reader, events } = this;
    try {
      if (item === END) reader.end();
      else reader.write(item);
      while (!this.stopped && reader.step()) events.read(reader);
      if (item === END) events.endText();
    } catch (error) {
      this.stopped = true;
      if (this.inListener || !(error instanceof XmlError)) throw error;
      this.emit("error", error);
    }
  }

  private notify(event: string, value: unknown): void {
    if (this.stopped) return;
    this.inListener = true;
    this.emit(event, value);
    this.inListener = false;
  }

  private close(): void {
    this.reader?.release();
    for (const event of ["end", "finish", "close"]) this.emit(event);
  }
}

/** In place of `sax.createStream`. Unless it is strict, it repairs faults and gives names in upper case. */
export function createStream(strict?: boolean, options?: SAXOptions | null): SAXStream {
  return new SAXStream(strict, options ?? {});
}
