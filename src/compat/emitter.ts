// biome-ignore lint/suspicious/noExplicitAny: as in Node's types, so that listeners written for them compile
export type Listener = (...values: any[]) => unknown;
export type EventName = string | symbol;

export interface Subscription {
  listener: Listener;
  once: boolean;
}

/** As much of Node's EventEmitter as programs use, for runtimes that have none. */
export class Emitter {
  protected readonly subscriptions = new Map<EventName, Subscription[]>();

  on(event: EventName, listener: Listener): this {
    return this.subscribe(event, [...this.of(event), { listener, once: false }]);
  }

  addListener(event: EventName, listener: Listener): this {
    return this.on(event, listener);
  }

  once(event: EventName, listener: Listener): this {
    return this.subscribe(event, [...this.of(event), { listener, once: true }]);
  }

  off(event: EventName, listener: Listener): this {
    return this.unsubscribe(
      event,
      this.of(event).findLast((each) => each.listener === listener),
    );
  }

  removeListener(event: EventName, listener: Listener): this {
    return this.off(event, listener);
  }

  removeAllListeners(event?: EventName): this {
    if (event === undefined) this.subscriptions.clear();
    else this.subscriptions.delete(event);
    return this;
  }

  listeners(event: EventName): Listener[] {
    return this.of(event).map((each) => each.listener);
  }

  listenerCount(event: EventName): number {
    return this.of(event).length;
  }

  emit(event: EventName, ...values: unknown[]): boolean {
    const subscriptions = this.of(event);
    if (event === "error" && subscriptions.length === 0) throw values[0];
    for (const subscription of subscriptions) {
      if (subscription.once) this.unsubscribe(event, subscription);
      subscription.listener.apply(this, values);
    }
    return subscriptions.length > 0;
  }

  protected subscribe(event: EventName, subscriptions: Subscription[]): this {
    // Each list is replaced rather than changed, so that a listener can add and remove others.
    this.subscriptions.set(event, subscriptions);
    return this;
  }

  private unsubscribe(event: EventName, subscription: Subscription | undefined): this {
    return this.subscribe(
      event,
      this.of(event).filter((each) => each !== subscription),
    );
  }

  protected of(event: EventName): Subscription[] {
    return this.subscriptions.get(event) ?? [];
  }
}
