// The pass that looks at all the inputs.
import type { Outline } from "../../infer/outline.js";
import { OutlineMerger } from "../../infer/tally.js";
import type { Call } from "../convert/call.js";
import type { Input } from "../inputs/read.js";
import { batchesOf, weightOf } from "../parallel/batches.js";
import { withoutAppendedMarkup } from "./appended.js";
import { outlineOfFiles } from "./whole-files.js";

/** It does not depend on the number of threads, since at an outline's bounds the batches decide what is kept. */
const BATCH_BYTES = 4 * 2 ** 20;
/** Outlining is JavaScript, which each thread must warm up for itself. So it takes more to gain than converting does. */
const WORTH_THREADS = 128 * 2 ** 20;

/** It is the same on any number of threads, and so is all that the call is told. */
export async function outlineOf(files: readonly Input[], given: Call): Promise<Outline> {
  const { select, fields, tables, nested, unmapped, ...options } = given.conversion.options;
  // In recovery a selection goes on through all the roots, so the outline has to as well.
  const readsOn = options.mode === "recover" && !options.multipleRoots;
  if (readsOn) options.multipleRoots = true;
  const call = { ...given, conversion: { ...given.conversion, options } };
  const batches = batchesOf(files, BATCH_BYTES);
  const merger = new OutlineMerger();
  if (call.jobs > 1 && (weightOf(files) > WORTH_THREADS || call.rangeBytes !== undefined)) {
    await (await import("./threads.js")).outlineOnThreads(batches, merger, call);
  } else for (const batch of batches) merger.add(await outlineOfFiles(batch, call));
  const { outline } = merger;
  return readsOn && !given.conversion.infersTables && !tables ? withoutAppendedMarkup(outline) : outline;
}
