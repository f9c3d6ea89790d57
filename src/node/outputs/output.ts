// One output while it is being written: a stream that takes the bytes as they come, or a file that appears later.
import { closeSync, fsync } from "node:fs";
import { promisify } from "node:util";
import { cannot, fileError } from "../system/errors.js";
import { destinationOf, isStream, openStream } from "./destination.js";
import type { GzipWriter } from "./gzip-writer.js";
import { PendingFile } from "./pending-file.js";
import { discard, type Sink, sinkInto } from "./sink.js";

export interface WriteOptions {
  signal?: AbortSignal;
  /** Waits for the storage, as is needed before another machine is told that the file exists. */
  durable?: boolean;
  /** Threads that may compress. */
  jobs?: number;
  /** Where the file lies until it is complete, in place of beside the output. */
  scratch?: string;
  /** A terminal is refused. */
  isBinary?: boolean;
}

/** Call `open`, `finish` and `commit` in this order, and `close` whatever happens. */
export class Output {
  sink: Sink = discard;
  /** Undefined for a pipe or a device. */
  file: PendingFile | undefined;
  private ownedStream: number | undefined;
  private gzip: GzipWriter | undefined;

  constructor(
    private readonly path: string,
    private readonly options: WriteOptions,
  ) {}

  /** A name that ends in `.gz` gets gzip. */
  async open(): Promise<void> {
    const { path, fail } = this;
    const { signal, scratch, jobs = 1, isBinary } = this.options;
    const destination = this.attempt(() => destinationOf(path));
    if (isStream(destination)) {
      const { descriptor, isOwned } = await openStream(destination, signal).catch(fail);
      if (isOwned) this.ownedStream = descriptor;
      if (isBinary && (await import("node:tty")).isatty(descriptor))
        throw cannot("write", path, "it is a terminal, and the output is binary", "EINVAL");
      this.sink = sinkInto(descriptor, fail);
    } else {
      this.file = this.attempt(() => new PendingFile(destination.path, destination.stats, scratch));
      this.sink = sinkInto(this.file.descriptor, fail, true);
    }
    if (!/\.gz$/i.test(path)) return;
    this.gzip = new (await import("./gzip-writer.js")).GzipWriter(this.sink, jobs);
    this.sink = this.gzip.sink;
  }

  async finish(): Promise<void> {
    await this.gzip?.end();
    if (this.file && this.options.durable) await promisify(fsync)(this.file.descriptor).catch(this.fail);
  }

  commit(): void {
    this.attempt(() => this.file?.commit(this.options.durable ?? false));
  }

  close(): void {
    this.file?.removeTemporary();
    this.file?.close();
    if (this.ownedStream !== undefined) closeSync(this.ownedStream);
  }

  private readonly fail = (error: unknown): never => {
    throw fileError("write", this.path, error);
  };

  private attempt<T>(action: () => T): T {
    try {
      return action();
    } catch (error) {
      return this.fail(error);
    }
  }
}
