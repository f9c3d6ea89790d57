import type { Sink } from "../../outputs/sink.js";
import type { Monitor } from "../../system/monitor.js";

/** What a thread has for its pieces. It may use `sink` and `report` only in its turn. */
export interface ThreadOutput<Report> {
  sink: Sink;
  /** Sends plain JSON to the calling thread. */
  report(report: Report): void;
  monitor: Monitor;
}

/** Writes a prepared piece and reports on it, in its turn. False ends the work of all threads. */
export type Finish = () => boolean | Promise<boolean>;

/** One thread's part in work that comes in numbered pieces. */
export interface Pieces {
  /** How many prepared pieces may wait for their turn, which is how far it may get ahead of a slower thread. */
  mostWaiting: number;
  /** Does all that need not wait for the pieces before this one. */
  prepare(index: number): Promise<Finish>;
  close?(): void;
}
