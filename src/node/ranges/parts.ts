// Ranges as independent jobs that leave part files, for machines that share storage.
import { closeSync, openSync, statSync } from "node:fs";
import type { XmlError } from "../../surface/errors.js";
import { describe } from "../../surface/utilities.js";
import type { Channel } from "../conversion.js";
import { describeFile } from "../inputs.js";
import { readSpan } from "../io/read.js";
import type { Sink } from "../io/sink.js";
import { writeFileWhole } from "../io/write.js";
import { Monitor } from "../monitor.js";
import { convertInOnePass } from "../one-pass.js";
import { type ConvertOptions, type FilePath, MOST_WARNINGS_KEPT, pathOf, runOf } from "../options.js";
import { refuseClashes } from "../outputs.js";
import { draftRange, type RangeDraft } from "./draft.js";
import { type DraftedRange, Joiner } from "./joiner.js";
import { makePlan, type RangePlan } from "./plan.js";
import { RangeReader } from "./range-reader.js";

export type PlanOptions = Omit<ConvertOptions, "jobs" | "onWarning" | "signal">;

/** What `convertRange` gives to `joinRanges`. It is plain JSON, and its fields may change. */
export interface RangePart {
  index: number;
  path: string;
  bytes: number;
  draft: RangeDraft | null;
}

/** Large enough to dwarf the cost of a job on a queue. */
export const PART_RANGE_BYTES = 64 * 2 ** 20;

/** Says how a file splits into ranges. Only the file's head is read. */
export async function planRanges(input: FilePath, options: PlanOptions = {}): Promise<RangePlan> {
  const { conversion, rangeBytes } = runOf(options, MOST_WARNINGS_KEPT);
  return makePlan(pathOf("input", input), conversion, rangeBytes, PART_RANGE_BYTES);
}

/** Converts the range `index`, from 0, into the file `part`. Doing it again, or twice at once, is harmless. */
export async function convertRange(plan: RangePlan, index: number, part: FilePath): Promise<RangePart> {
  if (!Number.isInteger(index) || index < 0 || index >= plan.count) {
    throw new TypeError(`The plan has ${plan.count} ranges, and none has the index ${describe(index)}`);
  }
  const path = pathOf("part", part);
  if (/\.gz$/i.test(path)) throw new TypeError(`A part is not compressed, so it cannot be named ${path}`);
  refuseClashes([{ ...describeFile(plan.input), output: path }]);
  return writeFileWhole(path, { durable: true }, async (sink) => {
    let bytes = 0;
    const counting: Sink = (piece) => {
      sink(piece);
      bytes += piece.length;
    };
    const range = new RangeReader(plan, new Monitor());
    try {
      const draft = await draftRange(range, index, counting);
      return { index, path, bytes, draft };
    } finally {
      range.close();
    }
  });
}

function draftIn(part: RangePart | undefined, monitor: Monitor): DraftedRange | undefined {
  if (!part?.draft || statSync(part.path, { throwIfNoEntry: false })?.size !== part.bytes) return undefined;
  async function copyTo(sink: Sink): Promise<void> {
    const descriptor = openSync((part as RangePart).path, "r");
    try {
      await readSpan(descriptor, monitor, sink);
    } finally {
      closeSync(descriptor);
    }
  }
  return { draft: part.draft, copyTo };
}

/**
 * Writes what one pass would, from the parts that prove right, and converts the rest itself. The parts may come
 * in any order, and some may be missing. Their files are left in place.
 */
export async function joinRanges(
  plan: RangePlan,
  parts: readonly RangePart[],
  output: FilePath,
  { onWarning, signal }: { onWarning?: (warning: XmlError) => void; signal?: AbortSignal } = {},
): Promise<void> {
  const path = pathOf("output", output);
  refuseClashes([{ ...describeFile(plan.input), output: path }]);
  const byIndex = new Map(parts.map((part) => [part.index, part]));
  const monitor = new Monitor(signal);
  const conversion = onWarning ? plan.conversion : { ...plan.conversion, maxWarnings: 0 };
  await writeFileWhole(path, { signal, durable: true }, async (sink) => {
    const channel: Channel = { sink, monitor, warn: (warning) => onWarning?.(warning) };
    if (plan.count === 0) return convertInOnePass(plan.input, conversion, channel);
    const joiner = new Joiner({ ...plan, conversion }, channel);
    for (let index = 0; index < plan.count; index++)
      await joiner.settle(index, draftIn(byIndex.get(index), monitor));
  });
}
