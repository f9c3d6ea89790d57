// Converts the documents of one input, and tells the call what became of each.
import { type Call, type Outcome, planSplit } from "./call.js";
import type { Channel } from "./conversion.js";
import { OutputFailure } from "./errors.js";
import { type Input, type OpenInput, readDocuments, type Source } from "./io/read.js";
import { isShared, type Sink } from "./io/sink.js";
import { convertInOnePass } from "./one-pass.js";
import type { Pool } from "./threads/pool.js";

export interface PendingDocument extends Pick<Source, "path" | "member"> {
  convertInto(sink: Sink): Promise<void>;
}

/** Decides where a document goes and has it converted. It gives the path of the output, if that is its own. */
export type Placer = (document: PendingDocument) => Promise<string | undefined> | Promise<void>;

export interface Means {
  /** Threads that are running already. */
  pool?: Pool;
  /** The input's bytes, where they do not come from its path. */
  opened?: OpenInput;
}

async function convertSource(
  input: Input,
  source: Source,
  call: Call,
  channel: Channel,
  pool?: Pool,
): Promise<void> {
  const { sink, monitor } = channel;
  // Other threads cannot write to a sink that compresses, which takes far longer than converting anyway.
  const plan =
    call.jobs > 1 && source.member === undefined && isShared(sink) && (await planSplit(input, call));
  if (!plan) return convertInOnePass(source, call.conversion, channel);
  const { convertRanges, withPool } = await import("./threads/index.js");
  const convert = (threads: Pool): Promise<void> => convertRanges(plan, { ...channel, sink }, threads);
  return pool ? convert(pool) : withPool(Math.min(call.jobs, plan.count) - 1, monitor, convert);
}

/**
 * Gives `visit` each document, and the outcome to fill in. One document's failure is reported and the work goes
 * on, unless the call has been stopped.
 */
export async function visitDocuments(
  input: Input,
  call: Call,
  visit: (source: Source, outcome: Outcome) => Promise<void>,
  opened?: OpenInput,
): Promise<void> {
  if (input.error) return call.onDone({ path: input.path, error: input.error });
  /** What `onDone` has thrown is no fault of the input's. */
  let isReporting = false;

  function reportable(error: unknown): Error {
    call.monitor.throwIfStopped();
    if (isReporting || error instanceof OutputFailure) throw error;
    return error as Error;
  }

  async function onDocument(source: Source): Promise<void> {
    const outcome: Outcome = { path: source.path };
    try {
      await visit(source, outcome);
    } catch (error) {
      outcome.error = reportable(error);
    }
    isReporting = true;
    call.onDone(outcome);
    isReporting = false;
  }

  try {
    const onPassedOver = (count: number): void => call.onPassedOver?.(input.path, count);
    await readDocuments(input, call.conversion, call.monitor, { onDocument, onPassedOver }, opened);
  } catch (error) {
    call.onDone({ path: input.path, error: reportable(error) });
  }
}

export function convertDocuments(
  input: Input,
  call: Call,
  place: Placer,
  { pool, opened }: Means = {},
): Promise<void> {
  async function visit(source: Source, outcome: Outcome): Promise<void> {
    const { path, member } = source;
    const warn: Channel["warn"] = (warning) => call.onWarning(warning, path);
    const onSummary: Channel["onSummary"] = (summary) => {
      // Most are empty, and need not travel between threads.
      if (summary.groups.length + summary.notices.length > 0) outcome.summary = summary;
    };
    const convertInto = (sink: Sink): Promise<void> =>
      convertSource(input, source, call, { sink, monitor: call.monitor, warn, onSummary }, pool);
    const output = await place({ path, member, convertInto });
    if (output) outcome.output = output;
  }
  return visitDocuments(input, call, visit, opened);
}
