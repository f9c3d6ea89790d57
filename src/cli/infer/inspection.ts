import type { Outline } from "../../infer/outline.js";
import { Outliner, WANTED_EVENTS } from "../../infer/outliner.js";
import { type EventReader, openEvents } from "../../surface/events.js";
import type { Listener } from "../../surface/reading.js";
import type { Options } from "../../surface/utilities.js";

/** `inspect` for a caller that pushes the chunks of one input. `release` must follow, whatever happens. */
export class Inspection {
  private readonly events: EventReader;
  private readonly outliner = new Outliner();

  constructor(options?: Options, listener?: Listener) {
    this.events = openEvents(options, WANTED_EVENTS, undefined, listener);
  }

  /** The chunk's buffer may be reused afterwards. */
  write(chunk: string | Uint8Array): void {
    this.events.write(chunk);
    this.read();
  }

  /** Throws if the document is incomplete. */
  end(): Outline {
    this.events.end();
    this.read();
    return this.outline;
  }

  release(): void {
    this.events.release();
  }

  /** After an error, this covers the records before it, which a conversion would still write. */
  get outline(): Outline {
    return this.outliner.outline;
  }

  private read(): void {
    while (this.events.step()) this.outliner.readStep(this.events);
  }
}
