/** Input waits while this much output is unread. It is also the most UTF-16 units of text in one chunk. */
const BACKLOG = 65536;

/** Text is sent as UTF-8. */
export type Output = string | Uint8Array;

export interface StreamPair<Input> {
  readable: ReadableStream<Uint8Array>;
  writable: WritableStream<Input>;
}

/** Turns a stream's input into its output. A lazy iterable is paused while the output is unread. */
export interface Producer<Input> {
  /** Input waits for this. It must not reject; a failure to get ready is for `write` and `end` to throw. */
  ready?: Promise<void>;
  write(chunk: Input): Iterable<Output>;
  end(): Iterable<Output>;
  release?(): void;
  /** A write that fails waits until the output before it has been read, even if no read has yet been early. */
  delaysFailure?: boolean;
}

/** Output waits here until it is asked for: a stream's own queue is emptied by an error, records and all. */
class OutputQueue<Input> {
  readonly readable: ReadableStream<Uint8Array>;
  readonly writable: WritableStream<Input>;
  private output!: ReadableStreamDefaultController<Uint8Array>;
  private input!: WritableStreamDefaultController;
  private encoder: TextEncoder | undefined;
  private backlog: Output[] = [];
  private backlogLength = 0;
  private delaysFailure = false;
  /** A read is waiting for a chunk. */
  private wanted = false;
  private resume: (() => void) | undefined;
  /** What the readable side does once the backlog has been read. */
  private ending: (() => void) | undefined;
  private stopped: { reason: unknown } | undefined;
  private readonly onAbort = (): void => this.stop(this.signal?.reason);

  constructor(
    private readonly producer: Producer<Input>,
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
    this.writable = new WritableStream<Input>({
      start: (controller) => {
        this.input = controller;
        // An abort waits for the write under way, which may be waiting for a read that never comes.
        controller.signal?.addEventListener(
          "abort",
          () => this.resume && this.discard(controller.signal.reason),
        );
        return producer.ready;
      },
      write: (chunk) => this.send(() => producer.write(chunk)),
      close: async () => {
        await this.send(() => producer.end());
        this.finish(() => this.output.close());
      },
      abort: (reason) => this.finish(() => this.output.error(reason)),
    });
    if (signal?.aborted) this.onAbort();
    else signal?.addEventListener("abort", this.onAbort);
  }

  private async send(produce: () => Iterable<Output>): Promise<void> {
    try {
      for (const piece of this.stopped ? [] : produce()) {
        if (piece.length > 0) this.add(piece);
        while (this.backlogLength >= BACKLOG) await this.nextRead();
      }
    } catch (error) {
      // A pipeline tears everything down when a write fails, so it must have asked for more than the last record.
      while (this.delaysFailure && !this.wanted && !this.stopped && this.readable.locked)
        await this.nextRead();
      this.finish(() => this.output.error(error));
      throw error;
    }
    if (this.stopped) throw this.stopped.reason;
  }

  private add(piece: Output): void {
    const { backlog } = this;
    if (this.wanted || this.producer.delaysFailure) this.delaysFailure = true;
    // Text is joined, so that a slow reader gets fewer and larger chunks.
    backlog.push(
      typeof piece === "string" && typeof backlog.at(-1) === "string" ? backlog.pop() + piece : piece,
    );
    this.backlogLength += piece.length;
    this.deliver();
  }

  private nextRead(): Promise<void> {
    return new Promise((resolve) => {
      this.resume = resolve;
    });
  }

  private nextChunk(): Uint8Array {
    let piece = this.backlog.shift() as Output;
    if (typeof piece === "string" && piece.length > BACKLOG) {
      const splitsPair = (piece.codePointAt(BACKLOG - 1) as number) > 0xffff;
      const length = splitsPair ? BACKLOG - 1 : BACKLOG;
      this.backlog.unshift(piece.slice(length));
      piece = piece.slice(0, length);
    }
    this.backlogLength -= piece.length;
    if (typeof piece !== "string") return piece;
    this.encoder ??= new TextEncoder();
    return this.encoder.encode(piece);
  }

  private deliver(): void {
    while (this.wanted && this.backlog.length > 0) {
      this.wanted = false;
      this.output.enqueue(this.nextChunk());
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
    this.producer.release?.();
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
    this.backlogLength = 0;
    this.finish(() => this.output.error(reason));
    this.stopped = { reason };
  }
}

/** The two sides of a stream whose output before an error can still be read. */
export function queuedStream<Input>(
  producer: Producer<Input>,
  signal: AbortSignal | undefined,
): StreamPair<Input> {
  const { readable, writable } = new OutputQueue(producer, signal);
  const side = { enumerable: true, configurable: true, writable: true };
  // Bun's `pipeline` never settles on a pair that is no TransformStream.
  return Object.defineProperties(new TransformStream(), {
    readable: { ...side, value: readable },
    writable: { ...side, value: writable },
  });
}
