import { describe } from "../options/validate.js";
import { type Input, invalidInput, isBuffer } from "../read/input.js";

/** A document, whole or in chunks. The chunks are all strings or all bytes. */
export type Source =
  | Input
  | Iterable<string | Uint8Array>
  | AsyncIterable<string | Uint8Array>
  | ReadableStream
  | Response
  | Blob;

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
