// The one way in which outputs are written. A file appears whole or not at all.
import { closeSync, fsync } from "node:fs";
import { promisify } from "node:util";
import { fileError } from "../errors.js";
import { destinationOf, isStream, openStream } from "./destination.js";
import { PendingFile } from "./pending-file.js";
import { type Sink, sinkInto } from "./sink.js";

export interface WriteOptions {
  signal?: AbortSignal;
  /** Waits for the storage, as is needed before another machine is told that the file exists. */
  durable?: boolean;
  /** Threads that may compress. */
  jobs?: number;
  /** Where the file lies until it is complete, in place of beside the output. */
  scratch?: string;
}

/**
 * Tells when this thread starts and stops writing to a pipe or a device. Such a write can block for ever, and no
 * handler of a signal runs meanwhile.
 */
export const streamWrites: { onChange?: (isWriting: boolean) => void } = {};

async function compressed<T>(sink: Sink, jobs: number, produce: (sink: Sink) => Promise<T>): Promise<T> {
  const gzip = new (await import("./gzip-writer.js")).GzipWriter(sink, jobs);
  const result = await produce(gzip.sink);
  await gzip.end();
  return result;
}

/** Puts what `produce` writes at `path`, once it has succeeded. A name that ends in `.gz` gets gzip. */
export async function writeOutput<T>(
  path: string,
  { signal, durable = false, jobs = 1, scratch }: WriteOptions,
  produce: (sink: Sink) => Promise<T>,
): Promise<T> {
  const fail = (error: unknown): never => {
    throw fileError("write", path, error);
  };
  const attempt = <R>(action: () => R): R => {
    try {
      return action();
    } catch (error) {
      return fail(error);
    }
  };
  const fill = (sink: Sink): Promise<T> =>
    /\.gz$/i.test(path) ? compressed(sink, jobs, produce) : produce(sink);

  const destination = attempt(() => destinationOf(path));
  if (isStream(destination)) {
    const { descriptor, isOwned } = await openStream(destination, signal).catch(fail);
    streamWrites.onChange?.(true);
    try {
      return await fill(sinkInto(descriptor, fail));
    } finally {
      streamWrites.onChange?.(false);
      if (isOwned) closeSync(descriptor);
    }
  }

  const file = attempt(() => new PendingFile(destination.path, destination.stats, scratch));
  // At once, as `produce` may be waiting for input that never comes.
  const onAbort = (): void => file.removeTemporary();
  signal?.addEventListener("abort", onAbort);
  try {
    const result = await fill(sinkInto(file.descriptor, fail, true));
    if (durable) await promisify(fsync)(file.descriptor).catch(fail);
    signal?.throwIfAborted();
    attempt(() => file.commit(durable));
    return result;
  } finally {
    signal?.removeEventListener("abort", onAbort);
    file.removeTemporary();
    file.close();
  }
}
