import type { Options } from "../options/types.js";
import { signalOf } from "../options/validate.js";
import { type Converter, openConverter } from "../read/converter.js";

/** Scanning pauses while this much output waits to be read. */
const BACKLOG_BYTES = 65536;

/** Output waits in a queue of our own: a stream's queue is emptied by an error, records and all. */
class JsonPair {
  readonly readable: ReadableStream<Uint8Array>;
  readonly writable: WritableStream<string | Uint8Array>;
  private output!: ReadableStreamDefaultController<Uint8Array>;
  private input!: WritableStreamDefaultController;
  private backlog: Uint8Array[] = [];
  private backlogBytes = 0;
  private hasOutput = false;
  /** A read is waiting for a chunk. */
  private wanted = false;
  private resume: (() => void) | undefined;
  /** What the readable side does once the backlog has been read. */
  private ending: (() => void) | undefined;
  private stopped: { reason: unknown } | undefined;
  private readonly onAbort = (): void => this.stop(this.signal?.reason);

  constructor(
    private readonly reader: Converter,
    private readonly signal: AbortSignal | undefined,
  ) {
    this.readable = new ReadableStream<Uint8Array>(
      {
        start: (controller) => {
          this.output = controller;
        },
        pull: () => {
          this.wanted = true;
          this.deliver();
        },
        cancel: (reason) => this.stop(reason),
      },
      { highWaterMark: 0 },
    );
    this.writable = new WritableStream<string | Uint8Array>({
      start: (controller) => {
        this.input = controller;
        // An abort waits for the write under way, which may be waiting for a read that never comes.
        controller.signal?.addEventListener(
          "abort",
          () => this.resume && this.discard(controller.signal.reason),
        );
      },
      write: (chunk) => this.convert(() => reader.write(chunk)),
      close: async () => {
        await this.convert(() => reader.end());
        this.finish(() => this.output.close());
      },
      abort: (reason) => this.finish(() => this.output.error(reason)),
    });
    if (signal?.aborted) this.onAbort();
    else signal?.addEventListener("abort", this.onAbort);
  }

  private async convert(give: () => void): Promise<void> {
    const { reader } = this;
    try {
      if (!this.stopped) give();
      while (reader.step()) {
        const json = new Uint8Array(reader.takeOutput());
        if (json.length === 0) continue;
        this.hasOutput = true;
        this.backlog.push(json);
        this.backlogBytes += json.length;
        this.deliver();
        while (this.backlogBytes >= BACKLOG_BYTES) await this.nextRead();
      }
    } catch (error) {
      // A pipeline tears everything down when a write fails, so it must have asked for more than the last record.
      while (this.hasOutput && !this.wanted && !this.stopped && this.readable.locked) await this.nextRead();
      this.finish(() => this.output.error(error));
      throw error;
    }
    if (this.stopped) throw this.stopped.reason;
  }

  private nextRead(): Promise<void> {
    return new Promise((resolve) => {
      this.resume = resolve;
    });
  }

  private deliver(): void {
    while (this.wanted && this.backlog.length > 0) {
      const chunk = this.backlog.shift() as Uint8Array;
      this.backlogBytes -= chunk.length;
      this.wanted = false;
      this.output.enqueue(chunk);
    }
    const { ending, resume } = this;
    if (ending && this.backlog.length === 0) {
      this.ending = undefined;
      this.signal?.removeEventListener("abort", this.onAbort);
      ending();
    }
    this.resume = undefined;
    resume?.();
  }

  private finish(ending: () => void): void {
    this.reader.release();
    if (this.stopped) return;
    this.ending = ending;
    this.deliver();
  }

  private stop(reason: unknown): void {
    this.discard(reason);
    this.input.error(reason);
  }

  /** Fails the readable side, and a write that is waiting, at once. */
  private discard(reason: unknown): void {
    if (this.stopped) return;
    this.backlog = [];
    this.backlogBytes = 0;
    this.finish(() => this.output.error(reason));
    this.stopped = { reason };
  }
}

/**
 * XML chunks in, UTF-8 JSON out; with `options.select`, one line for each match. For `pipeThrough` and Node's
 * `pipeline`. The output that precedes an error can still be read; then the stream fails.
 */
export function jsonStream(options?: Options): {
  readable: ReadableStream<Uint8Array>;
  writable: WritableStream<string | Uint8Array>;
} {
  const reader = openConverter(options);
  const { readable, writable } = new JsonPair(reader, options && signalOf(options));
  return { readable, writable };
}
