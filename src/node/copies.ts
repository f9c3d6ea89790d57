import { closeSync, fstatSync } from "node:fs";
import { type InputFile, isStored } from "./input-file.js";
import { openInput, readChunks } from "./io/read.js";
import { openNameless } from "./io/temporary.js";
import type { Monitor } from "./monitor.js";

/** Makes inputs fit to be read twice: each pipe is stored in a temporary file, which lasts as long as `use`. */
export async function withCopies<F extends InputFile, T>(
  files: readonly F[],
  monitor: Monitor,
  use: (files: F[]) => Promise<T>,
): Promise<T> {
  const descriptors: number[] = [];
  async function copied(file: F): Promise<F> {
    try {
      const { chunks, close } = openInput(file, monitor);
      try {
        const copy = openNameless();
        descriptors.push(copy.descriptor);
        await readChunks({ path: file.path, chunks }, monitor, copy);
        return { ...file, copy: copy.descriptor, size: fstatSync(copy.descriptor).size };
      } finally {
        close();
      }
    } catch (error) {
      monitor.throwIfStopped();
      return { ...file, error };
    }
  }
  try {
    const copies: F[] = [];
    for (const file of files) copies.push(file.error || isStored(file) ? file : await copied(file));
    return await use(copies);
  } finally {
    for (const descriptor of descriptors) closeSync(descriptor);
  }
}
