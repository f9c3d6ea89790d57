import { Emitter, type Subscription } from "../emitter.js";
import { attach, type Piece } from "./live-element.js";

/** What is still to be sent of the document, or of one live element. */
interface Queue {
  items: (string | Queue)[];
  sent: number;
  closed: boolean;
}

export interface Destination {
  write(chunk: string): unknown;
  end(): unknown;
  emit?(event: string, ...values: unknown[]): unknown;
}

/** The original's old-style stream: `data`, `end` and `close` events and `pipe`, without back-pressure. */
export class XmlStream extends Emitter {
  readable = true;
  /** The document's queue, then those of the open live elements. */
  private readonly open: Queue[];
  private started = false;
  private sending = false;

  constructor(pieces: Piece[]) {
    super();
    this.open = [{ items: this.queued(pieces), sent: 0, closed: true }];
  }

  pipe<T extends Destination>(destination: T, options?: { end?: boolean }): T {
    this.on("data", (chunk: string) => destination.write(chunk));
    // Standard output must outlive the document.
    if (options?.end !== false && !("_isStdio" in destination)) this.on("end", () => destination.end());
    destination.emit?.("pipe", this);
    return destination;
  }

  /** Starts after the first listener, and after the others that are added along with it. */
  protected override subscribe(event: string, subscriptions: Subscription[]): this {
    if (!this.started) {
      queueMicrotask(() => {
        this.started = true;
        this.send();
      });
    }
    return super.subscribe(event, subscriptions);
  }

  private queued(pieces: Piece[]): Queue["items"] {
    return pieces.map((piece) => {
      if (typeof piece === "string") return piece;
      const queue: Queue = { items: [], sent: 0, closed: false };
      attach(piece.element, {
        push: (value) => {
          for (const item of this.queued(piece.render(value))) queue.items.push(item);
          this.send();
        },
        close: () => {
          queue.closed = true;
          this.send();
        },
      });
      return queue;
    });
  }

  private send(): void {
    // A listener may push; the loop that called it then sends that too, in order.
    if (!this.started || this.sending || !this.readable) return;
    this.sending = true;
    try {
      this.drain();
    } finally {
      this.sending = false;
    }
  }

  private drain(): void {
    for (let queue = this.open.at(-1); queue; queue = this.open.at(-1)) {
      if (queue.sent < queue.items.length) {
        const item = queue.items[queue.sent++];
        if (typeof item !== "string") this.open.push(item);
        else if (item !== "") this.emit("data", item);
      } else if (queue.closed) {
        this.open.pop();
      } else {
        queue.items.length = queue.sent = 0;
        return;
      }
    }
    this.readable = false;
    this.emit("end");
    this.emit("close");
  }
}
