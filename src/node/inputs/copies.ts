import { closeSync, fstatSync } from "node:fs";
import type { Monitor } from "../system/monitor.js";
import { type InputFile, isStored } from "./input-file.js";
import { copyToFile, openStored } from "./stored.js";

/** Makes inputs fit to be read twice: each pipe is stored in a temporary file, which lasts as long as `use`. */
export async function withCopies<F extends InputFile, T>(
  files: readonly F[],
  monitor: Monitor,
  use: (files: F[]) => Promise<T>,
): Promise<T> {
  const descriptors: number[] = [];
  async function copied(file: F): Promise<F> {
    try {
      const { chunks, close } = openStored(file, monitor);
      try {
        const copy = await copyToFile(chunks, file.path, monitor);
        descriptors.push(copy);
        return { ...file, copy, size: fstatSync(copy).size };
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
