// Small files go to a thread several at a time, as a message costs about as much as converting one.
import type { Input } from "../inputs/read.js";

/** Opening, creating and renaming take about as long as converting this many bytes. */
const BYTES_PER_FILE = 64 * 1024;

export function weightOf(files: readonly Input[]): number {
  return files.reduce((sum, { size = 0 }) => sum + size + BYTES_PER_FILE, 0);
}

/** Keeps the order. A batch weighs at most `limit`, unless it is one file. */
export function batchesOf<F extends Input>(files: readonly F[], limit: number): F[][] {
  const batches: F[][] = [];
  let weight = Infinity;
  for (const file of files) {
    const own = weightOf([file]);
    if (weight + own > limit) {
      batches.push([]);
      weight = 0;
    }
    batches[batches.length - 1].push(file);
    weight += own;
  }
  return batches;
}
