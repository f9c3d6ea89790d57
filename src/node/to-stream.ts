// Converts files one after the other into a single stream.
import { batchesOf, weightOf } from "./batches.js";
import { writesRecords } from "./conversion.js";
import type { InputFile } from "./inputs.js";
import { Gatherer, NEWLINE, type Sink } from "./io/sink.js";
import { announce, attempt, convertOne, isStored, isWorthThreads, type Run } from "./run.js";
import type { Threads } from "./threads/pool.js";
import type { Result } from "./threads/tasks.js";

/** A document's output is held back up to this size, so that a bad document of usual size prints nothing. */
const HELD_BYTES = 8 * 2 ** 20;
const BATCH_BYTES = 2 * 2 ** 20;
const LARGEST_DRAFT = 16 * 2 ** 20;
const SLOT_BYTES = 4 * LARGEST_DRAFT;

async function convertDocument(file: InputFile, sink: Sink, run: Run): Promise<void> {
  let hasBegun = false;
  const held = new Gatherer(HELD_BYTES, (bytes) => {
    hasBegun = true;
    sink(bytes);
  });
  try {
    await convertOne(file, (bytes) => (hasBegun ? sink(bytes) : held.sink(bytes)), run);
  } catch (error) {
    // The next document must not continue the broken line.
    if (hasBegun) sink(NEWLINE);
    throw error;
  }
  held.flush();
}

function convertHere(file: InputFile, sink: Sink, run: Run, threads?: Threads): Promise<void> {
  return attempt(file, run, () =>
    writesRecords(run.conversion) ? convertOne(file, sink, run, threads) : convertDocument(file, sink, run),
  );
}

async function convertOnThreads(files: readonly InputFile[], sink: Sink, run: Run): Promise<void> {
  const { BACKLOG, runInOrder, withThreads } = await import("./threads/index.js");
  const { conversion } = run;
  const batches = batchesOf(files, BATCH_BYTES);
  return withThreads(run.jobs - 1, BACKLOG, run.monitor, (threads) =>
    runInOrder<Result<"draftFiles">>(threads, {
      count: batches.length,
      slotBytes: SLOT_BYTES,
      draft(index, slot, runner) {
        const batch = batches[index];
        if (!batch.every(isStored) || weightOf(batch) > LARGEST_DRAFT) return undefined;
        return runner("draftFiles", { paths: batch.map(({ path }) => path), conversion, slot });
      },
      async settle(index, drafted) {
        let start = 0;
        for (const [at, file] of batches[index].entries()) {
          const draft = drafted?.result[at];
          if (draft) {
            sink(drafted.bytes.subarray(start, draft.end));
            start = draft.end;
            announce(file, draft.outcome, run);
          } else await convertHere(file, sink, run, threads);
        }
      },
    }),
  );
}

export async function convertToStream(files: readonly InputFile[], sink: Sink, run: Run): Promise<void> {
  if (files.length > 1 && isWorthThreads(files, run)) return convertOnThreads(files, sink, run);
  for (const file of files) await convertHere(file, sink, run);
}
