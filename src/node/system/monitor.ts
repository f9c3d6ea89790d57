import { setImmediate } from "node:timers";

const STOPPED = 0;
const BYTES_READ = 1;
/** How long conversion may keep the caller's event loop waiting. */
const TURN_MILLISECONDS = 4;

export const nextTurn = (): Promise<void> => new Promise((resolve) => setImmediate(resolve));

/** What all the threads of one call share: how far it has come, and whether to stop. */
export class Monitor {
  private readonly cells: BigInt64Array;
  private turnStart = Date.now();

  constructor(
    readonly signal?: AbortSignal,
    readonly memory: SharedArrayBuffer = new SharedArrayBuffer(16),
    private readonly turnMilliseconds = TURN_MILLISECONDS,
  ) {
    this.cells = new BigInt64Array(memory);
  }

  get bytesRead(): number {
    return Number(Atomics.load(this.cells, BYTES_READ));
  }

  count(bytes: number): void {
    Atomics.add(this.cells, BYTES_READ, BigInt(bytes));
  }

  stopOtherThreads(): void {
    Atomics.store(this.cells, STOPPED, 1n);
  }

  private get isStopped(): boolean {
    return Boolean(this.signal?.aborted || Atomics.load(this.cells, STOPPED));
  }

  throwIfStopped(): void {
    this.signal?.throwIfAborted();
    if (this.isStopped) throw new Error("The conversion was stopped");
  }

  needsPause(): boolean {
    return this.isStopped || Math.abs(Date.now() - this.turnStart) >= this.turnMilliseconds;
  }

  /** Files are read synchronously, which is fastest, so timers, signals and messages get their turn here. */
  async pause(): Promise<void> {
    await nextTurn();
    this.turnStart = Date.now();
    this.throwIfStopped();
  }
}
