// What the conversions of one call of a function, or of the command, have in common.
import type { XmlError } from "../surface/errors.js";
import { weightOf } from "./batches.js";
import { type Conversion, canSplit } from "./conversion.js";
import type { Summary } from "./findings.js";
import { isStored } from "./input-file.js";
import type { Input } from "./io/read.js";
import type { Monitor } from "./monitor.js";
import type { RangePlan } from "./ranges/plan.js";

/** What became of a document, or of an input that could not be read. */
export interface Outcome {
  path: string;
  output?: string;
  error?: Error;
  summary?: Summary;
}

/** It is told everything in the order of the inputs, however many threads there are. */
export interface Observer {
  onWarning(warning: XmlError, input: string): void;
  /** Called once for each document, after its warnings. */
  onDone(outcome: Outcome): void;
  /** How many members of an archive were left out for their extension. */
  onPassedOver?(archive: string, count: number): void;
}

export interface Call extends Observer {
  conversion: Conversion;
  /** Threads, the calling one included. */
  jobs: number;
  rangeBytes?: number;
  monitor: Monitor;
}

/** Less than this is converted before another thread has started. */
const WORTH_THREADS = 16 * 2 ** 20;
/** Each range costs a search for its ends, and the output of a larger one falls out of the processor's cache. */
const RANGE_BYTES = 2 * 2 ** 20;

export function isWorthThreads(files: readonly Input[], { jobs }: Call): boolean {
  return jobs > 1 && weightOf(files) > WORTH_THREADS;
}

/** Undefined when the file is better read in one pass, or has to be. */
export async function planSplit(
  file: Input,
  { conversion, jobs, rangeBytes }: Call,
): Promise<RangePlan | undefined> {
  if (jobs < 2 || !isStored(file) || !canSplit(conversion)) return undefined;
  if ((file.size as number) <= (rangeBytes ?? WORTH_THREADS)) return undefined;
  const { makePlan } = await import("./ranges/plan.js");
  const plan = makePlan(file.path, conversion, rangeBytes, RANGE_BYTES);
  return plan.count > 1 ? plan : undefined;
}
