/** A Lehmer generator: the same seed gives the same documents on every machine. */
export class Random {
  #state: number;

  constructor(seed: number) {
    this.#state = (seed % 2147483646) + 1;
  }

  /** From 0 up to, but not including, `limit`. */
  below(limit: number): number {
    this.#state = (this.#state * 48271) % 2147483647;
    return this.#state % limit;
  }

  pick(items: readonly string[]): string {
    return items[this.below(items.length)] ?? "";
  }

  /** Between one and `most` results of `make`. */
  some(most: number, make: () => string, separator = ""): string {
    return Array.from({ length: 1 + this.below(most) }, make).join(separator);
  }
}
