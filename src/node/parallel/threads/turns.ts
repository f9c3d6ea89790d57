import type { Monitor } from "../../system/monitor.js";

const enum Cell {
  Unclaimed,
  Turn,
  Reports,
  Count,
}

/** In place of a turn. */
const STOPPED = -1;
/** The calling thread waits too, and its event loop must go on. */
const WAIT_MILLISECONDS = 1;

/** Lets threads claim numbered pieces of work as they come free, and finish them strictly in order. */
export class Turns {
  private readonly cells: Int32Array;

  constructor(
    private readonly count: number,
    readonly memory: SharedArrayBuffer = new SharedArrayBuffer(4 * Cell.Count),
  ) {
    this.cells = new Int32Array(memory);
  }

  get isStopped(): boolean {
    return this.isAt(STOPPED);
  }

  get hasUnclaimed(): boolean {
    return !this.isStopped && Atomics.load(this.cells, Cell.Unclaimed) < this.count;
  }

  claim(): number | undefined {
    const index = Atomics.add(this.cells, Cell.Unclaimed, 1);
    return index < this.count ? index : undefined;
  }

  isAt(index: number): boolean {
    return Atomics.load(this.cells, Cell.Turn) === index;
  }

  /** Reports are made only in turn, so their numbers are in the order of the pieces. */
  numberReport(): number {
    return Atomics.add(this.cells, Cell.Reports, 1);
  }

  passOn(index: number): void {
    Atomics.compareExchange(this.cells, Cell.Turn, index, index + 1);
    Atomics.notify(this.cells, Cell.Turn);
  }

  /** No further piece gets its turn. */
  stop(): void {
    Atomics.store(this.cells, Cell.Turn, STOPPED);
    Atomics.notify(this.cells, Cell.Turn);
  }

  /** Also returns when the turns are stopped. */
  async waitFor(index: number, monitor: Monitor): Promise<void> {
    while (true) {
      const turn = Atomics.load(this.cells, Cell.Turn);
      if (turn === index || turn === STOPPED) return;
      Atomics.wait(this.cells, Cell.Turn, turn, WAIT_MILLISECONDS);
      if (monitor.needsPause()) await monitor.pause();
    }
  }
}
