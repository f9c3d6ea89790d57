// What the conversions of one call or command have in common.
import type { XmlError } from "../surface/errors.js";
import { weightOf } from "./batches.js";
import { type Channel, type Conversion, writesRecords } from "./conversion.js";
import { unpackError } from "./errors.js";
import type { Outcome } from "./file-job.js";
import type { InputFile } from "./inputs.js";
import { STANDARD_INPUT } from "./io/read.js";
import { isShared, type Sink } from "./io/sink.js";
import type { Monitor } from "./monitor.js";
import { convertInOnePass } from "./one-pass.js";
import type { FileJob } from "./outputs.js";
import type { RangePlan } from "./ranges/plan.js";
import type { Threads } from "./threads/pool.js";

export interface Run {
  conversion: Conversion;
  /** Threads, the calling one included. */
  jobs: number;
  rangeBytes?: number;
  monitor: Monitor;
  onWarning(warning: XmlError, input: string): void;
  /** Called once for each file, after its warnings. */
  onDone(file: FileJob, error?: Error): void;
}

/** Less than this is converted before another thread has started. */
const WORTH_THREADS = 16 * 2 ** 20;
/** Each range costs a search for its ends, and the draft of a larger one falls out of the processor's cache. */
const RANGE_BYTES = 2 * 2 ** 20;

export function isWorthThreads(files: readonly InputFile[], { jobs }: Run): boolean {
  return jobs > 1 && weightOf(files) > WORTH_THREADS;
}

/** Any thread may open it, and more than once. */
export function isStored({ path, size }: InputFile): boolean {
  return size !== undefined && path !== STANDARD_INPUT;
}

/** Undefined when the file is better read in one pass, or has to be. */
export async function planSplit(
  file: InputFile,
  { conversion, jobs, rangeBytes }: Run,
): Promise<RangePlan | undefined> {
  if (jobs < 2 || !isStored(file) || !writesRecords(conversion)) return undefined;
  if ((file.size as number) <= (rangeBytes ?? WORTH_THREADS)) return undefined;
  const { makePlan } = await import("./ranges/plan.js");
  const plan = makePlan(file.path, conversion, rangeBytes, RANGE_BYTES);
  return plan.count > 1 ? plan : undefined;
}

/** Converts one file, on all threads if it can be split. They are started here unless they are given. */
export async function convertOne(file: InputFile, sink: Sink, run: Run, threads?: Threads): Promise<void> {
  if (file.error) throw file.error;
  const { conversion, monitor } = run;
  const channel: Channel = { sink, monitor, warn: (warning) => run.onWarning(warning, file.path) };
  // Compressing, which only this thread could do, takes far longer than converting.
  const plan = isShared(sink) && (await planSplit(file, run));
  if (!plan) return convertInOnePass(file.path, conversion, channel);
  const { convertRanges, withThreads } = await import("./threads/index.js");
  const convert = (all: Threads): Promise<void> => convertRanges(plan, { ...channel, sink }, all);
  return threads ? convert(threads) : withThreads(Math.min(run.jobs, plan.count) - 1, 1, monitor, convert);
}

/** One file's failure is reported and the run goes on, unless it has been stopped. */
export async function attempt(file: FileJob, run: Run, convert: () => Promise<void>): Promise<void> {
  let failure: Error | undefined;
  try {
    await convert();
  } catch (error) {
    run.monitor.throwIfStopped();
    failure = error as Error;
  }
  run.onDone(file, failure);
}

export function announce(file: FileJob, { warnings, error }: Outcome, run: Run): void {
  for (const warning of warnings) run.onWarning(unpackError(warning) as XmlError, file.path);
  run.onDone(file, error && unpackError(error));
}
