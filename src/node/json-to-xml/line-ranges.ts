// A file of NDJSON in ranges. A range holds the lines that start in it, so every thread finds its own lines.
import { closeSync, openSync, readSync } from "node:fs";
import type { Sink } from "../outputs/sink.js";
import type { Monitor } from "../system/monitor.js";
import { systemPath } from "../system/system-path.js";

const LINE_FEED = 0x0a;
const CHUNK_BYTES = 256 * 1024;

export class LineRanges {
  private readonly descriptor: number;
  private readonly buffer: Buffer;

  constructor(
    path: string,
    readonly rangeBytes: number,
    private readonly monitor: Monitor,
  ) {
    this.descriptor = openSync(systemPath(path), "r");
    this.buffer = Buffer.allocUnsafeSlow(Math.min(CHUNK_BYTES, rangeBytes + 64));
  }

  /** The bytes from this offset on. They are valid until the next call, and empty at the end of the file. */
  chunkAt(offset: number): Buffer {
    return this.buffer.subarray(0, readSync(this.descriptor, this.buffer, 0, this.buffer.length, offset));
  }

  /** Gives the sink the lines of a range, and returns their number of bytes. */
  async read(index: number, sink: Sink): Promise<number> {
    const { monitor, rangeBytes } = this;
    // A line feed here or later ends the range's last line.
    const last = (index + 1) * rangeBytes - 1;
    let at = index === 0 ? 0 : this.lineAfter(last - rangeBytes, last);
    const start = at;
    for (let isDone = at > last; !isDone; ) {
      if (monitor.needsPause()) await monitor.pause();
      const chunk = this.chunkAt(at);
      const lineFeed = chunk.indexOf(LINE_FEED, Math.max(0, last - at));
      const length = lineFeed < 0 ? chunk.length : lineFeed + 1;
      sink(chunk.subarray(0, length));
      at += length;
      isDone = lineFeed >= 0 || length === 0;
    }
    return at - start;
  }

  close(): void {
    closeSync(this.descriptor);
  }

  /** The offset after the first line feed from `at` on. It is past `last` if no line starts before that. */
  private lineAfter(at: number, last: number): number {
    while (at < last) {
      const chunk = this.chunkAt(at);
      const lineFeed = chunk.indexOf(LINE_FEED);
      if (lineFeed >= 0) return at + lineFeed + 1;
      if (chunk.length === 0) break;
      at += chunk.length;
    }
    return last + 1;
  }
}
