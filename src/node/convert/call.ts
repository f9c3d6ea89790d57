// What the conversions of one call of a function, or of the command, have in common.
import type { XmlError } from "../../surface/errors.js";
import type { Reject } from "../../surface/utilities.js";
import { isStored } from "../inputs/input-file.js";
import type { Input } from "../inputs/read.js";
import { weightOf } from "../parallel/batches.js";
import type { RangePlan } from "../parallel/ranges/plan.js";
import type { Summary } from "../reports/findings.js";
import type { Monitor } from "../system/monitor.js";
import { type Conversion, canSplit } from "./conversion.js";

/** What became of a document, or of an input that could not be read. */
export interface Outcome {
  path: string;
  /** With tables it has `{table}` in place of their names. */
  output?: string;
  /** It was not converted, since its outputs were there already. */
  isSkipped?: boolean;
  error?: Error;
  summary?: Summary;
}

/** It is told everything in the order of the inputs, however many threads there are. */
export interface Observer {
  onWarning(warning: XmlError, input: string): void;
  onReject?(reject: Reject, input: string): void;
  /** A warning of the output's writer, which belongs to no document's summary. The default is `onWarning`. */
  onWriterWarning?(warning: XmlError, path: string): void;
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
/** The rows of a waiting range of tables are in memory three times: as written, sorted by table, and sent. */
const TABLES_RANGE_BYTES = 2 ** 19;

export function isWorthThreads(files: readonly Input[], { jobs }: Call): boolean {
  return jobs > 1 && weightOf(files) > WORTH_THREADS;
}

export function isWorthSplitting(
  file: Input,
  { conversion, jobs, rangeBytes = WORTH_THREADS }: Call,
): boolean {
  // A schema follows each element from the root, so a document is read in one pass.
  return jobs > 1 && !conversion.xsd && isStored(file) && (file.size as number) > rangeBytes;
}

/** Undefined when the file is better read in one pass, or has to be. */
export async function planSplit(file: Input, call: Call): Promise<RangePlan | undefined> {
  const { conversion, rangeBytes } = call;
  if (!isWorthSplitting(file, call) || !canSplit(conversion)) return undefined;
  const { makePlan } = await import("../parallel/ranges/plan.js");
  const plan = makePlan(
    file.path,
    conversion,
    rangeBytes,
    conversion.options.tables ? TABLES_RANGE_BYTES : RANGE_BYTES,
  );
  return plan.count > 1 ? plan : undefined;
}
