// The one way in which outputs are written. A file appears whole or not at all, and so does a set of files.
import { Output, type WriteOptions } from "./output.js";
import type { Sink } from "./sink.js";

export type { WriteOptions };

/**
 * Tells when this thread starts and stops writing to a pipe or a device. Such a write can block for ever, and no
 * handler of a signal runs meanwhile.
 */
export const streamWrites: { onChange?: (isWriting: boolean) => void } = {};

/** It is synchronous, so no signal is handled between two files. If one fails, those before it are taken back. */
function commitTogether(outputs: readonly Output[]): void {
  // A copy is the likeliest to fail, and cannot be taken back.
  const ordered = [...outputs].sort(
    (a, b) => Number(a.file?.mayRename ?? 0) - Number(b.file?.mayRename ?? 0),
  );
  for (const { file } of ordered.slice(0, -1)) file?.keepOld();
  let committed = 0;
  try {
    for (; committed < ordered.length; committed++) ordered[committed].commit();
  } catch (error) {
    for (const { file } of ordered.slice(0, committed)) file?.undo();
    throw error;
  }
}

/** Puts what `produce` writes into each sink at the path with the same index, once it has succeeded. */
export async function writeOutputs<T>(
  paths: readonly string[],
  options: WriteOptions,
  produce: (sinks: Sink[]) => Promise<T>,
): Promise<T> {
  const { signal } = options;
  const outputs = paths.map((path) => new Output(path, options));
  // At once, as `produce` may be waiting for input that never comes.
  function onAbort(): void {
    for (const { file } of outputs) file?.removeTemporary();
  }
  let hasStream = false;
  signal?.addEventListener("abort", onAbort);
  try {
    for (const output of outputs) await output.open();
    hasStream = outputs.some(({ file }) => !file);
    if (hasStream) streamWrites.onChange?.(true);
    const result = await produce(outputs.map(({ sink }) => sink));
    for (const output of outputs) await output.finish();
    signal?.throwIfAborted();
    commitTogether(outputs);
    return result;
  } finally {
    if (hasStream) streamWrites.onChange?.(false);
    signal?.removeEventListener("abort", onAbort);
    for (const output of outputs) output.close();
  }
}

export function writeOutput<T>(
  path: string,
  options: WriteOptions,
  produce: (sink: Sink) => Promise<T>,
): Promise<T> {
  return writeOutputs([path], options, ([sink]) => produce(sink));
}
