// A part file holds a range's output and then, as JSON, its result. That has the warnings, and can be larger than
// a scheduler lets a job return.
import { createHash } from "node:crypto";
import { closeSync, openSync, statSync } from "node:fs";
import { writesBlocks } from "../../convert/conversion.js";
import { readSpan } from "../../inputs/chunks.js";
import type { Sink } from "../../outputs/sink.js";
import { writeOutput } from "../../outputs/write.js";
import { Monitor } from "../../system/monitor.js";
import { systemPath } from "../../system/system-path.js";
import { inWholeBlocks } from "./blocks.js";
import { convertOnGuess, type RangeResult } from "./guess.js";
import type { GuessedRange } from "./joiner.js";
import type { RangePlan } from "./plan.js";
import { RangeReader } from "./range-reader.js";

/** What `convertRange` gives to `joinRanges`. It is small and plain JSON, and its fields may change. */
export interface RangePart {
  index: number;
  path: string;
  /** The size of the file. */
  bytes: number;
  /** Where its result begins. A part without one is of no use. */
  resultAt?: number;
}

/** Tells plans apart whose ranges would give different output. */
function fingerprintOf({ input, size, modified, context, conversion }: RangePlan): string {
  const { options, to, fileName } = conversion;
  return createHash("sha256")
    .update(JSON.stringify([input, size, modified, context, options, to, fileName]))
    .digest("base64");
}

export function writePart(plan: RangePlan, index: number, path: string): Promise<RangePart> {
  return writeOutput(path, { durable: true }, async (sink) => {
    let bytes = 0;
    const counting: Sink = (piece) => {
      sink(piece);
      bytes += piece.length;
    };
    const range = new RangeReader(plan, new Monitor());
    try {
      const result = await convertOnGuess(range, index, counting);
      if (!result) return { index, path, bytes };
      const resultAt = bytes;
      counting(Buffer.from(JSON.stringify({ ...result, fingerprint: fingerprintOf(plan) })));
      return { index, path, bytes, resultAt };
    } finally {
      range.close();
    }
  });
}

async function copySpan(
  path: string,
  start: number,
  end: number,
  monitor: Monitor,
  sink: Sink,
): Promise<void> {
  const descriptor = openSync(systemPath(path), "r");
  try {
    await readSpan({ path, descriptor, start, end }, monitor, sink);
  } finally {
    closeSync(descriptor);
  }
}

function resultIn(json: Buffer): (RangeResult & { fingerprint?: string }) | undefined {
  try {
    return JSON.parse(json.toString());
  } catch {
    // Another file of the same size has taken the part's place.
    return undefined;
  }
}

/** Undefined for a part that is missing, cut short, made for another plan or otherwise of no use. */
export async function readPart(
  plan: RangePlan,
  part: RangePart | undefined,
  monitor: Monitor,
): Promise<GuessedRange | undefined> {
  if (part?.resultAt === undefined) return undefined;
  const { path, bytes, resultAt } = part;
  if (statSync(systemPath(path), { throwIfNoEntry: false })?.size !== bytes) return undefined;
  const pieces: Buffer[] = [];
  await copySpan(path, resultAt, bytes, monitor, (piece) => pieces.push(Buffer.from(piece)));
  const result = resultIn(Buffer.concat(pieces));
  if (result?.fingerprint !== fingerprintOf(plan)) return undefined;
  const whole = (sink: Sink): Sink => (writesBlocks(plan.conversion) ? inWholeBlocks(sink) : sink);
  return { result, copyTo: (sink) => copySpan(path, 0, resultAt, monitor, whole(sink)) };
}
