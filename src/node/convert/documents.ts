// Converts the documents of one input, and tells the call what became of each.

import { type Input, type OpenInput, readDocuments, type Source } from "../inputs/read.js";
import type { Sink } from "../outputs/sink.js";
import { isEmpty } from "../reports/findings.js";
import { OutputFailure } from "../system/errors.js";
import type { Call, Outcome } from "./call.js";
import type { DocumentOutput } from "./conversion.js";
import { convertInOnePass } from "./one-pass.js";
import { refuseChanged } from "./stable-inputs.js";

export interface PendingDocument extends Pick<Source, "path" | "member"> {
  convertInto(sink: Sink): Promise<void>;
}

/** Decides where a document goes and has it converted. If it has an output of its own, the outcome is told. */
export type DocumentHandler = (document: PendingDocument, outcome: Outcome) => Promise<void>;

export type DocumentConverter = (
  input: Input,
  source: Source,
  call: Call,
  out: DocumentOutput,
) => Promise<void>;

export interface DocumentOptions {
  /** The default converts each document in one pass, on this thread. */
  convert?: DocumentConverter;
  /** The input's bytes, where they do not come from its path. */
  opened?: OpenInput;
}

const inOnePass: DocumentConverter = (_, source, call, out) => convertInOnePass(source, call.conversion, out);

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
    const choice = { ...call.conversion, jobs: call.jobs };
    await readDocuments(input, choice, call.monitor, { onDocument, onPassedOver }, opened);
  } catch (error) {
    call.onDone({ path: input.path, error: reportable(error) });
  }
}

export function convertDocuments(
  input: Input,
  call: Call,
  handle: DocumentHandler,
  { convert = inOnePass, opened }: DocumentOptions = {},
): Promise<void> {
  async function visit(source: Source, outcome: Outcome): Promise<void> {
    const { path, member } = source;
    const warn: DocumentOutput["warn"] = (warning) => call.onWarning(warning, path);
    const reject: DocumentOutput["reject"] = (record) => call.onReject?.(record, path);
    const onSummary: DocumentOutput["onSummary"] = (summary) => {
      // Most are empty, and need not travel between threads.
      if (!isEmpty(summary)) outcome.summary = summary;
    };
    async function convertInto(sink: Sink): Promise<void> {
      // Before, since standard output cannot be taken back, and after, since the change may come meanwhile.
      refuseChanged(input);
      await convert(input, source, call, { sink, monitor: call.monitor, warn, reject, onSummary });
      refuseChanged(input);
    }
    await handle({ path, member, convertInto }, outcome);
  }
  return visitDocuments(input, call, visit, opened);
}
