import { writeSync } from "node:fs";
import { codeOf } from "../errors.js";

/** Takes output. The bytes are only valid during the call. */
export type Sink = (bytes: Uint8Array) => void;

export const discard: Sink = () => {};
export const NEWLINE: Uint8Array = Uint8Array.of(0x0a);

/** Linux caches a larger write in larger, colder pages, which was measured to be up to four times slower. */
const LARGEST_WRITE = 256 * 1024;
const NEVER_SET = new Int32Array(new SharedArrayBuffer(4));

export function writeAll(descriptor: number, bytes: Uint8Array): void {
  let wait = 0.05;
  for (let at = 0; at < bytes.length; ) {
    try {
      at += writeSync(descriptor, bytes, at, Math.min(bytes.length - at, LARGEST_WRITE));
      wait = 0.05;
    } catch (error) {
      // Another process may have made the pipe non-blocking.
      if (codeOf(error) !== "EAGAIN") throw error;
      Atomics.wait(NEVER_SET, 0, 0, wait);
      wait = Math.min(2 * wait, 20);
    }
  }
}

/** Gathers output, and hands it on whenever there are `limit` bytes or more. */
export class Gatherer {
  private pieces: Uint8Array[] = [];
  private length = 0;

  constructor(
    private readonly limit: number,
    private readonly next: Sink,
  ) {}

  readonly sink: Sink = (bytes) => {
    this.pieces.push(Buffer.from(bytes));
    this.length += bytes.length;
    if (this.length >= this.limit) this.flush();
  };

  flush(): void {
    const all = Buffer.concat(this.pieces, this.length);
    this.pieces = [];
    this.length = 0;
    this.next(all);
  }
}
