// Converts files that each have an output of their own, or none.
import { weightOf } from "./batches.js";
import { type Call, isWorthThreads, planSplit } from "./call.js";
import { convertFileJob } from "./file-job.js";
import { type InputFile, isStored } from "./input-file.js";
import { type FileJob, refuseClashes } from "./outputs.js";

/** A file that would keep one thread busy long after the others is split among all of them. */
async function isBetterSplit(file: FileJob, share: number, call: Call): Promise<boolean> {
  // If the file cannot be read, its conversion will say so.
  return (file.size as number) > share / 2 && Boolean(await planSplit(file, call).catch(() => undefined));
}

/** Files that follow one another and can each go to any thread form a group. Any other is alone in its own. */
async function groupsOf(files: readonly FileJob[], call: Call): Promise<FileJob[][]> {
  const share = weightOf(files) / call.jobs;
  const groups: FileJob[][] = [];
  let open: FileJob[] | undefined;
  for (const file of files) {
    const suitsAnyThread = isStored(file) && !file.isArchive && !(await isBetterSplit(file, share, call));
    if (suitsAnyThread && open) open.push(file);
    else {
      groups.push([file]);
      open = suitsAnyThread ? groups.at(-1) : undefined;
    }
  }
  return groups;
}

export async function convertToFiles(
  files: readonly FileJob[],
  call: Call,
  otherInputs?: readonly InputFile[],
): Promise<void> {
  const claims = files.some(({ isArchive }) => isArchive) ? refuseClashes(files, otherInputs) : undefined;
  if (files.length < 2 || !isWorthThreads(files, call)) {
    for (const file of files) await convertFileJob(file, call, claims);
    return;
  }
  const { convertBatchesToFiles, withPool } = await import("./threads/index.js");
  const groups = await groupsOf(files, call);
  await withPool(call.jobs - 1, call.monitor, async (pool) => {
    for (const group of groups) {
      if (group.length > 1) await convertBatchesToFiles(group, call, pool);
      else await convertFileJob(group[0], call, claims, { pool });
    }
  });
}
