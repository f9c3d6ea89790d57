import { Emitter, type EventName, type Listener } from "../emitter.js";

/** The rest of Node's EventEmitter, so that a parser can go wherever its type is asked for. */
export class FullEmitter extends Emitter {
  private maxListeners = 10;

  prependListener(event: EventName, listener: Listener): this {
    return this.subscribe(event, [{ listener, once: false }, ...this.of(event)]);
  }

  prependOnceListener(event: EventName, listener: Listener): this {
    return this.subscribe(event, [{ listener, once: true }, ...this.of(event)]);
  }

  rawListeners(event: EventName): Listener[] {
    return this.listeners(event);
  }

  eventNames(): EventName[] {
    return [...this.subscriptions.keys()].filter((event) => this.listenerCount(event) > 0);
  }

  /** The number is only kept: there is no warning about too many listeners. */
  setMaxListeners(count: number): this {
    this.maxListeners = count;
    return this;
  }

  getMaxListeners(): number {
    return this.maxListeners;
  }
}
