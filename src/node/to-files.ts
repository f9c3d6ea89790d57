// Converts files that each have an output of their own, or none.
import { weightOf } from "./batches.js";
import { withOutput } from "./file-job.js";
import type { FileJob } from "./outputs.js";
import { attempt, convertOne, isStored, isWorthThreads, planSplit, type Run } from "./run.js";

/** A file that would keep one thread busy long after the others is split among all of them. */
async function isBetterSplit(file: FileJob, share: number, run: Run): Promise<boolean> {
  // If the file cannot be read, its conversion will say so.
  return (file.size as number) > share / 2 && Boolean(await planSplit(file, run).catch(() => undefined));
}

export async function convertToFiles(files: readonly FileJob[], run: Run): Promise<void> {
  const together = new Set<FileJob>();
  if (files.length > 1 && isWorthThreads(files, run)) {
    const share = weightOf(files) / run.jobs;
    for (const file of files) {
      if (isStored(file) && !(await isBetterSplit(file, share, run))) together.add(file);
    }
  }
  if (together.size > 1) await (await import("./threads/index.js")).convertBatches([...together], run);
  else together.clear();
  for (const file of files) {
    if (together.has(file)) continue;
    await attempt(file, run, () =>
      withOutput(file.output, run.monitor, (sink) => convertOne(file, sink, run)),
    );
  }
}
