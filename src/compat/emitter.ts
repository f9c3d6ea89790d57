// A method is compared bivariantly, which lets a listener declare the arguments that it expects.
type Listener = { listen(...values: unknown[]): unknown }["listen"];

export interface Subscription {
  listener: Listener;
  once: boolean;
}

/** As much of Node's EventEmitter as programs use, for runtimes that have none. */
export class Emitter {
  private readonly subscriptions = new Map<string, Subscription[]>();

  on(event: string, listener: Listener): this {
    return this.subscribe(event, [...this.of(event), { listener, once: false }]);
  }

  addListener(event: string, listener: Listener): this {
    return this.on(event, listener);
  }

  once(event: string, listener: Listener): this {
    return this.subscribe(event, [...this.of(event), { listener, once: true }]);
  }

  off(event: string, listener: Listener): this {
    return this.unsubscribe(
      event,
      this.of(event).findLast((each) => each.listener === listener),
    );
  }

  removeListener(event: string, listener: Listener): this {
    return this.off(event, listener);
  }

  removeAllListeners(event?: string): this {
    if (event === undefined) this.subscriptions.clear();
    else this.subscriptions.delete(event);
    return this;
  }

  listeners(event: string): Listener[] {
    return this.of(event).map((each) => each.listener);
  }

  listenerCount(event: string): number {
    return this.of(event).length;
  }

  emit(event: string, ...values: unknown[]): boolean {
    const subscriptions = this.of(event);
    if (event === "error" && subscriptions.length === 0) throw values[0];
    for (const subscription of subscriptions) {
      if (subscription.once) this.unsubscribe(event, subscription);
      subscription.listener.apply(this, values);
    }
    return subscriptions.length > 0;
  }

  protected subscribe(event: string, subscriptions: Subscription[]): this {
    // Each list is replaced rather than changed, so that a listener can add and remove others.
    this.subscriptions.set(event, subscriptions);
    return this;
  }

  private unsubscribe(event: string, subscription: Subscription | undefined): this {
    return this.subscribe(
      event,
      this.of(event).filter((each) => each !== subscription),
    );
  }

  private of(event: string): Subscription[] {
    return this.subscriptions.get(event) ?? [];
  }
}
