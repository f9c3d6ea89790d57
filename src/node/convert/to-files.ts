// Converts files that each have an output of their own, or none.

import { isStored } from "../inputs/input-file.js";
import { type FileJob, type OtherFiles, refuseClashes } from "../outputs/plan.js";
import { pathsFor } from "../outputs/table-paths.js";
import { areUpToDate } from "../outputs/up-to-date.js";
import { weightOf } from "../parallel/batches.js";
import { type Call, isWorthThreads, planSplit } from "./call.js";
import { hasTables } from "./conversion.js";
import { convertFileJob } from "./file-job.js";
import { splittingLargeFiles } from "./split.js";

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

/** Reports the files that need not be converted, and gives the others. An archive's members are asked as they come. */
function withoutUpToDate(files: readonly FileJob[], { conversion, onDone }: Call): FileJob[] {
  return files.filter(({ path, output, outDir, isArchive }) => {
    if (output === undefined || isArchive || !areUpToDate(pathsFor({ output, outDir }, conversion), path))
      return true;
    onDone({ path, output, isSkipped: true });
    return false;
  });
}

export async function convertToFiles(
  all: readonly FileJob[],
  call: Call,
  others?: OtherFiles,
): Promise<void> {
  const { conversion } = call;
  // The names of members, and of inferred tables, were not known when the outputs were planned.
  const hasNewNames = hasTables(conversion) || all.some(({ isArchive }) => isArchive);
  const claims = hasNewNames ? refuseClashes(all, conversion, others) : undefined;
  const files = conversion.skipsExisting ? withoutUpToDate(all, call) : all;
  if (files.length < 2 || !isWorthThreads(files, call)) {
    for (const file of files) await convertFileJob(file, call, claims, { convert: splittingLargeFiles() });
    return;
  }
  const { convertBatchesToFiles, withPool } = await import("../parallel/threads/index.js");
  const groups = await groupsOf(files, call);
  await withPool(call.jobs - 1, call.monitor, async (pool) => {
    for (const group of groups) {
      if (group.length > 1) await convertBatchesToFiles(group, call, pool);
      else await convertFileJob(group[0], call, claims, { convert: splittingLargeFiles(pool) });
    }
  });
}
