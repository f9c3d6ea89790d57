// Converts files one after the other into a single stream.

import { type InputFile, isStored } from "../inputs/input-file.js";
import { isShared, OutputBuffer, type Sink } from "../outputs/sink.js";
import { batchesOf, weightOf } from "../parallel/batches.js";
import type { Pool } from "../parallel/threads/pool.js";
import { deliver } from "../reports/reports.js";
import { type Call, isWorthThreads } from "./call.js";
import { splittingLargeFiles } from "./split.js";
import { convertDirectly, convertInMemory } from "./stream-batch.js";

const BATCH_BYTES = 4 * 2 ** 20;
/** A larger file is converted straight into the stream, and split if it can be. */
const LARGEST_IN_MEMORY = 16 * 2 ** 20;

const isSmall = (file: InputFile): boolean => isStored(file) && weightOf([file]) <= LARGEST_IN_MEMORY;

/** Small files that follow one another form a group, and any other is alone in its own. */
function groupsOf(files: readonly InputFile[]): InputFile[][] {
  const groups: InputFile[][] = [];
  for (const file of files) {
    const last = groups.at(-1);
    if (last && isSmall(file) && isSmall(last[0])) last.push(file);
    else groups.push([file]);
  }
  return groups;
}

async function convertGroups(
  files: readonly InputFile[],
  sink: Sink,
  call: Call,
  pool?: Pool,
): Promise<void> {
  const buffer = new OutputBuffer();
  for (const group of groupsOf(files)) {
    const batches = batchesOf(group, BATCH_BYTES);
    if (pool && isShared(sink) && batches.length > 1) {
      await (await import("../parallel/threads/index.js")).convertBatchesToStream(batches, sink, call, pool);
      continue;
    }
    for (const batch of batches) {
      const reports = batch.length > 1 ? await convertInMemory(batch, buffer, call) : undefined;
      if (reports) {
        buffer.flush(sink);
        deliver(reports, call);
      } else
        for (const file of batch)
          await convertDirectly(file, sink, call, { convert: splittingLargeFiles(pool) });
    }
  }
}

export async function convertToStream(files: readonly InputFile[], sink: Sink, call: Call): Promise<void> {
  if (files.length < 2 || !isShared(sink) || !isWorthThreads(files, call))
    return convertGroups(files, sink, call);
  const { withPool } = await import("../parallel/threads/index.js");
  return withPool(call.jobs - 1, call.monitor, (pool) => convertGroups(files, sink, call, pool));
}
