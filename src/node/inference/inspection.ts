import type { Outliner } from "../../infer/outliner.js";
import { WANTED_EVENTS } from "../../infer/outliner.js";
import { type EventReader, openEvents } from "../../surface/events.js";
import type { Checkpoint, Listener } from "../../surface/reading.js";
import type { Options } from "../../surface/utilities.js";

/** `inspect` for a caller that pushes the chunks of one input. `release` must follow, whatever happens. */
export class Inspection {
  private readonly events: EventReader;

  /** Without an outliner, what is read is only checked. */
  constructor(
    public outliner: Outliner | undefined,
    options?: Options,
    listener?: Listener,
  ) {
    this.events = openEvents(options, WANTED_EVENTS, undefined, listener);
  }

  /** The chunk's buffer may be reused afterwards. */
  write(chunk: string | Uint8Array): void {
    this.events.write(chunk);
    this.read();
  }

  /** Throws if the document is incomplete. */
  end(): void {
    this.events.end();
    this.read();
  }

  checkpoint(): Checkpoint {
    return this.events.checkpoint();
  }

  release(): void {
    this.outliner?.endInput();
    this.events.release();
  }

  private read(): void {
    while (this.events.step()) this.outliner?.readStep(this.events);
  }
}
