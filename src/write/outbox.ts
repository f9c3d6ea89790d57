/** The most UTF-16 units in one chunk, and the backlog at which the writer is made to wait. */
const CHUNK = 65536;

/**
 * Text on its way to a byte stream. Nothing waits in the stream's own queue, which an error would empty: text
 * stays here until it is asked for, so a slow reader also gets fewer and larger chunks.
 */
export class Outbox {
  readonly readable: ReadableStream<Uint8Array>;
  private readonly encoder = new TextEncoder();
  private controller!: ReadableStreamDefaultController<Uint8Array>;
  private backlog = "";
  private wanted = false;
  private settled = false;
  private ending: { failed: boolean; reason?: unknown } | undefined;
  private writer: { resolve(): void; reject(reason: unknown): void } | undefined;

  constructor(
    onCancel: (reason: unknown) => void,
    private readonly onSettled: () => void,
  ) {
    this.readable = new ReadableStream<Uint8Array>(
      {
        start: (controller) => {
          this.controller = controller;
        },
        pull: () => {
          this.wanted = true;
          this.deliver();
        },
        cancel: onCancel,
      },
      { highWaterMark: 0 },
    );
  }

  /** Returns a promise when the sender should wait for the reader. */
  send(text: string): Promise<void> | undefined {
    this.backlog += text;
    this.deliver();
    if (this.backlog.length < CHUNK) return undefined;
    return new Promise((resolve, reject) => {
      this.writer = { resolve, reject };
    });
  }

  end(text: string): void {
    this.backlog += text;
    this.ending = { failed: false };
    this.deliver();
  }

  /** Fails the stream once the backlog has been read. */
  fail(reason: unknown): void {
    this.ending = { failed: true, reason };
    this.deliver();
  }

  /** Fails the stream, and a sender that is waiting, at once. */
  discard(reason: unknown): void {
    this.backlog = "";
    this.writer?.reject(reason);
    this.writer = undefined;
    this.fail(reason);
  }

  private deliver(): void {
    if (this.settled) return;
    if (this.wanted && this.backlog !== "") {
      this.wanted = false;
      this.controller.enqueue(this.encoder.encode(this.nextChunk()));
    }
    if (this.backlog.length < CHUNK) {
      this.writer?.resolve();
      this.writer = undefined;
    }
    // `enqueue` can call `pull`, and so have settled the stream already.
    if (this.backlog !== "" || !this.ending || this.settled) return;
    this.settled = true;
    if (this.ending.failed) this.controller.error(this.ending.reason);
    else this.controller.close();
    this.onSettled();
  }

  private nextChunk(): string {
    const { backlog } = this;
    const splitsPair = backlog.length > CHUNK && (backlog.codePointAt(CHUNK - 1) as number) > 0xffff;
    const length = splitsPair ? CHUNK - 1 : CHUNK;
    this.backlog = backlog.slice(length);
    return backlog.slice(0, length);
  }
}
