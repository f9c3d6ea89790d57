import type { Monitor } from "../monitor.js";

const NEXT = 0;
const TURN = 1;
/** In place of a turn. */
const DROPPED = -1;
/** The calling thread waits too, and its event loop must go on. */
const WAIT_MILLISECONDS = 1;

/** Lets threads take numbered pieces of work as they come free, and finish them strictly in order. */
export class Baton {
  private readonly cells: Int32Array;

  constructor(
    private readonly count: number,
    readonly memory: SharedArrayBuffer = new SharedArrayBuffer(8),
  ) {
    this.cells = new Int32Array(memory);
  }

  get isDropped(): boolean {
    return this.isAt(DROPPED);
  }

  get hasUnclaimed(): boolean {
    return !this.isDropped && Atomics.load(this.cells, NEXT) < this.count;
  }

  claim(): number | undefined {
    const index = Atomics.add(this.cells, NEXT, 1);
    return index < this.count ? index : undefined;
  }

  isAt(index: number): boolean {
    return Atomics.load(this.cells, TURN) === index;
  }

  passOn(index: number): void {
    Atomics.compareExchange(this.cells, TURN, index, index + 1);
    Atomics.notify(this.cells, TURN);
  }

  /** No further piece gets its turn. */
  drop(): void {
    Atomics.store(this.cells, TURN, DROPPED);
    Atomics.notify(this.cells, TURN);
  }

  /** Also returns when the baton is dropped. */
  async waitFor(index: number, monitor: Monitor): Promise<void> {
    while (true) {
      const turn = Atomics.load(this.cells, TURN);
      if (turn === index || turn === DROPPED) return;
      Atomics.wait(this.cells, TURN, turn, WAIT_MILLISECONDS);
      if (monitor.needsPause()) await monitor.pause();
    }
  }
}
