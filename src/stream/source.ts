import { errorFrom, problemOf } from "../errors/problem.js";
import { text } from "../errors/text.js";
import { XmlError } from "../errors/xml-error.js";
import { describe } from "../options/validate.js";
import { type Input, invalidInput, isBuffer } from "../read/input/input.js";

/** A document, whole or in chunks. The chunks are all strings or all bytes. */
export type Source =
  | Input
  | Iterable<string | Uint8Array>
  | AsyncIterable<string | Uint8Array>
  | ReadableStream
  | Response
  | Blob;

const SLICE_BYTES = 2 ** 20;

type Result = { done?: boolean; value?: unknown };

/** The one way in which every kind of source is read. */
export interface Chunks {
  next(): Result | Promise<Result>;
  /** Lets go of the source before its end. */
  cancel(reason: unknown): unknown;
}

function fromStream(stream: ReadableStream): Chunks {
  const reader = stream.getReader();
  return {
    next: async () => {
      const result = await reader.read();
      if (result.done) reader.releaseLock();
      return result;
    },
    cancel: (reason) => reader.cancel(reason).finally(() => reader.releaseLock()),
  };
}

function fromIterator(iterator: Iterator<unknown> | AsyncIterator<unknown>, source?: object): Chunks {
  return {
    next: () => iterator.next(),
    cancel: () => {
      // A Node stream's iterator returns only after a read that is under way, which may never end.
      (source as { destroy?(): void } | undefined)?.destroy?.();
      return iterator.return?.();
    },
  };
}

/** For a Blob that has no `stream`, such as jsdom's. */
async function* slicesOf(blob: Blob): AsyncGenerator<unknown> {
  for (let at = 0; at < blob.size; at += SLICE_BYTES) {
    const slice = blob.slice(at, at + SLICE_BYTES);
    yield slice.arrayBuffer?.() ??
      new Promise((resolve, reject) => {
        const reader = new FileReader();
        reader.onloadend = () => (reader.error ? reject(reader.error) : resolve(reader.result));
        reader.readAsArrayBuffer(slice);
      });
  }
}

/** Checks the source now, and returns a function that starts reading it. */
export function openerFor(source: unknown): () => Chunks {
  if (typeof source === "string" || ArrayBuffer.isView(source) || isBuffer(source)) {
    return () => fromIterator([source].values());
  }
  if (typeof source === "object" && source !== null) {
    if ("getReader" in source) return () => fromStream(source as ReadableStream);
    if (Symbol.asyncIterator in source) {
      return () => fromIterator((source as AsyncIterable<unknown>)[Symbol.asyncIterator](), source);
    }
    if (Symbol.iterator in source)
      return () => fromIterator((source as Iterable<unknown>)[Symbol.iterator]());
    if ("bodyUsed" in source) return openerFor((source as Response).body ?? "");
    if ("arrayBuffer" in source && "stream" in source) return () => fromStream((source as Blob).stream());
    if ("size" in source && "slice" in source) return openerFor(slicesOf(source as Blob));
  }
  throw invalidInput(
    `Expected XML as a string, bytes, an iterable of them, a stream, a Response or a Blob, not ${describe(source)}.`,
  );
}

/** Settles as the promise does, or fails as soon as the signal is aborted. */
export function unlessAborted<T>(pending: T | Promise<T>, signal: AbortSignal): Promise<T> {
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal.reason);
    signal.addEventListener("abort", abort);
    if (signal.aborted) abort();
    Promise.resolve(pending)
      .then(resolve, reject)
      .finally(() => signal.removeEventListener("abort", abort));
  });
}

/** What `Reader` and `EventReader` have in common. */
export interface SourceReader {
  write(chunk: unknown): void;
  end(): void;
  step(): boolean;
  release(): void;
}

function statusError({ status, statusText }: Response, cause?: XmlError): XmlError {
  const what = `The response has the status ${`${status} ${statusText}`.trim()}`;
  if (!cause) return errorFrom({ code: "http-status", what: [what, ", and nothing in its body matches"] });
  const problem = problemOf(cause);
  // The advice for the body's fault would lead away from the failed request.
  const error = errorFrom({
    ...problem,
    code: "http-status",
    what: text`${what}. ${problem.what}`,
    advice: [],
  });
  error.cause = cause;
  return error;
}

/**
 * Takes a source through a reader, and yields what `take` makes of each step. The source is checked at once and
 * read on demand; stopping at any time, even before the first value, cancels it. `openReader` gets the charset of
 * a Response. One whose status is not OK is an error if it gives no value or cannot be read.
 */
export function readSource<R extends SourceReader, T>(
  source: unknown,
  signal: AbortSignal | undefined,
  openReader: (charset: string | undefined) => R,
  take: (reader: R) => Iterable<T>,
): AsyncGenerator<T, void> {
  const open = openerFor(source);
  const response = "bodyUsed" in Object(source) ? (source as Response) : undefined;
  const hasFailed = response?.ok === false;
  const charset = /;\s*charset\s*=\s*["']?([^\s;,"']+)/i.exec(
    response?.headers?.get("content-type") ?? "",
  )?.[1];
  let chunks: Chunks | undefined;
  let isOver = false;

  async function cancel(): Promise<void> {
    if (isOver) return;
    isOver = true;
    // The reason for stopping matters more than any failure to stop.
    const cancelled = (async () => (chunks ?? open()).cancel(signal?.reason))().catch(() => {});
    if (!signal?.aborted) await cancelled;
  }

  async function* read(): AsyncGenerator<T, void> {
    let reader: R | undefined;
    let isEmpty = true;
    try {
      chunks = open();
      reader = openReader(charset);
      while (!isOver) {
        signal?.throwIfAborted();
        const { done, value } = await (signal ? unlessAborted(chunks.next(), signal) : chunks.next());
        isOver = done === true;
        if (isOver) reader.end();
        else reader.write(value);
        while (reader.step()) {
          for (const item of take(reader)) {
            signal?.throwIfAborted();
            isEmpty = false;
            yield item;
          }
          signal?.throwIfAborted();
        }
      }
    } catch (error) {
      throw hasFailed && error instanceof XmlError ? statusError(response, error) : error;
    } finally {
      reader?.release();
      await cancel();
    }
    if (hasFailed && isEmpty) throw statusError(response);
  }

  // A generator that is stopped before its first `next` runs no `finally`.
  const values = read();
  for (const name of ["return", "throw"] as const) {
    const stop = values[name].bind(values);
    values[name] = (value?: never) => stop(value).finally(cancel);
  }
  return values;
}
