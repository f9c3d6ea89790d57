// Outlines one large file on several threads, with the very result of one pass.
import { closeSync, openSync } from "node:fs";
import type { Outline } from "../../infer/outline.js";
import { Outliner } from "../../infer/outliner.js";
import { addStretch } from "../../infer/stretches.js";
import { XmlError } from "../../surface/errors.js";
import { readingFacts } from "../../surface/reading.js";
import type { Call } from "../convert/call.js";
import { bytesAt, fileChunks } from "../inputs/chunks.js";
import { isStored } from "../inputs/input-file.js";
import type { Input } from "../inputs/read.js";
import { discard } from "../outputs/sink.js";
import { workInOrder } from "../parallel/threads/in-order.js";
import type { Pool } from "../parallel/threads/pool.js";
import { systemPath } from "../system/system-path.js";
import { nominalStart, type RangeOutline, type RangeOutlineWork, strictInspection } from "./range-pieces.js";
import { findCut, HEAD_BYTES } from "./range-plan.js";

/** A smaller file goes to one thread whole. */
const WORTH_SPLITTING = 16 * 2 ** 20;
/** Each range's outline is made, sent and added, which should remain a small part of its work. */
const LEAST_RANGE_BYTES = 4 * 2 ** 20;
const MOST_RANGE_BYTES = 32 * 2 ** 20;
/** With fewer, one thread would work long after the others are done. */
const RANGES_PER_THREAD = 8;

/** Only a reader that has seen the whole file can say what comes next. */
class NeedsOnePass extends Error {}

function readHead(path: string, size: number): Buffer | undefined {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(systemPath(path), "r");
    // The head has to end among the records.
    return bytesAt(descriptor, 0, Math.min(HEAD_BYTES, Math.floor(size / 2)));
  } catch {
    // One pass will report it as this file's fault, and go on with the others.
    return undefined;
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

/** Undefined when the file is better read in one pass, or has to be. */
export function planRanges(file: Input, call: Call): RangeOutlineWork | undefined {
  const { path, size = 0 } = file;
  const share = Math.floor(size / (RANGES_PER_THREAD * call.jobs));
  const { conversion, rangeBytes = Math.min(Math.max(share, LEAST_RANGE_BYTES), MOST_RANGE_BYTES) } = call;
  const { options, maxWarnings, summarizes = false } = conversion;
  const head =
    isStored(file) && size > (call.rangeBytes ?? WORTH_SPLITTING) ? readHead(path, size) : undefined;
  const cut = head && findCut(head, options);
  if (!cut) return undefined;
  // The end of the file closes the elements around the ranges, so it is left to the calling thread.
  const count = Math.floor((size - cut.leadIn) / rangeBytes);
  const hearsWarnings = maxWarnings > 0 || summarizes;
  return count > 1
    ? { kind: "outline-ranges", path, count, rangeBytes, options, hearsWarnings, ...cut }
    : undefined;
}

/** Undefined if the file has a fault to report, whose place a reader that has skipped ranges does not know. */
export async function outlineInRanges(
  work: RangeOutlineWork,
  { monitor }: Call,
  pool: Pool,
): Promise<Outline | undefined> {
  const { path, context, options } = work;
  const { allowedExpansion } = readingFacts(options);
  const descriptor = openSync(systemPath(path), "r");
  const outliner = new Outliner();
  const inspection = strictInspection(work, outliner);
  let at = 0;
  let expandedElsewhere = 0;

  function readTo(end: number): void {
    for (const chunk of fileChunks({ path, descriptor, start: at, end, counter: monitor })) {
      at += chunk.length;
      inspection.write(chunk);
    }
    // Each range may be within `limits.amplification` while their sum is not.
    if (expandedElsewhere + inspection.checkpoint().expandedBytes > allowedExpansion(at))
      throw new NeedsOnePass();
  }

  function join({ index, guess }: RangeOutline): void {
    if (guess && guess.start >= at) {
      readTo(guess.start);
      if (inspection.checkpoint().context === context && addStretch(outliner, guess.stretch)) {
        monitor.count(guess.end - at);
        at = guess.end;
        expandedElsewhere += guess.expandedBytes;
      }
    }
    readTo(nominalStart(work, index + 1));
  }

  try {
    await workInOrder<RangeOutline>(work, { sink: discard, monitor }, pool, join);
    readTo(Infinity);
    inspection.end();
    return outliner.outline;
  } catch (error) {
    if (!(error instanceof XmlError || error instanceof NeedsOnePass)) throw error;
    monitor.count(-at);
    return undefined;
  } finally {
    inspection.release();
    closeSync(descriptor);
  }
}
