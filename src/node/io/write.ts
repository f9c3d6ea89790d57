// Output files appear whole or not at all.
import {
  closeSync,
  fchmodSync,
  fsync,
  mkdirSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { promisify } from "node:util";
import { codeOf, fileError } from "../errors.js";
import { Gatherer, type Sink, sinkInto } from "./sink.js";

const GZIP_BLOCK_BYTES = 2 ** 20;

export interface WriteOptions {
  signal?: AbortSignal;
  /** Waits for the storage, as is needed before another machine is told that the file exists. */
  durable?: boolean;
}

function create(path: string): number {
  try {
    return openSync(path, "wx");
  } catch (error) {
    if (codeOf(error) !== "ENOENT") throw error;
    mkdirSync(dirname(path), { recursive: true });
    return openSync(path, "wx");
  }
}

class PendingFile {
  private descriptor: number | undefined;
  private temporary: string | undefined;

  constructor(private target: string) {}

  open(): number {
    const old = statSync(this.target, { throwIfNoEntry: false });
    // A device or a pipe must be written to, not replaced.
    if (old && !old.isFile()) {
      this.descriptor = openSync(this.target, "w");
      return this.descriptor;
    }
    if (old) this.target = realpathSync(this.target);
    const temporary = join(dirname(this.target), `.xmltape-${Math.random().toString(36).slice(2)}.tmp`);
    this.descriptor = create(temporary);
    this.temporary = temporary;
    try {
      if (old) fchmodSync(this.descriptor, old.mode & 0o777);
    } catch {
      // Some file systems have no permissions to keep.
    }
    return this.descriptor;
  }

  get isRegular(): boolean {
    return this.temporary !== undefined;
  }

  async reachStorage(): Promise<void> {
    if (this.temporary) await promisify(fsync)(this.descriptor as number);
  }

  commit(): void {
    this.close();
    if (this.temporary) renameSync(this.temporary, this.target);
    this.temporary = undefined;
  }

  removeTemporary(): void {
    if (this.temporary) rmSync(this.temporary, { force: true });
  }

  close(): void {
    const { descriptor } = this;
    this.descriptor = undefined;
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

/** Each block is a gzip member of its own, which lets the sink stay synchronous. */
async function compressed<T>(sink: Sink, produce: (sink: Sink) => Promise<T>): Promise<T> {
  const { gzipSync } = await import("node:zlib");
  const blocks = new Gatherer(GZIP_BLOCK_BYTES, (block) => sink(gzipSync(block)));
  const result = await produce(blocks.sink);
  blocks.flush();
  return result;
}

/** Puts what `produce` writes at `path`, once it has succeeded. A name that ends in `.gz` gets gzip. */
export async function writeFileWhole<T>(
  path: string,
  { signal, durable = false }: WriteOptions,
  produce: (sink: Sink) => Promise<T>,
): Promise<T> {
  const file = new PendingFile(path);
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
  // At once, as `produce` may be waiting for input that never comes.
  const onAbort = (): void => file.removeTemporary();
  signal?.addEventListener("abort", onAbort);
  try {
    const descriptor = attempt(() => file.open());
    const sink = sinkInto(descriptor, fail, file.isRegular);
    const result = await (/\.gz$/i.test(path) ? compressed(sink, produce) : produce(sink));
    if (durable) await file.reachStorage().catch(fail);
    signal?.throwIfAborted();
    attempt(() => file.commit());
    return result;
  } finally {
    signal?.removeEventListener("abort", onAbort);
    file.removeTemporary();
    file.close();
  }
}
