// Converts inputs into an output that they share, and that cannot be taken back.

import type { Input } from "../inputs/read.js";
import { NEWLINE, OutputBuffer, type Sink } from "../outputs/sink.js";
import { type Report, reportingCall } from "../reports/reports.js";
import { OutputFailure } from "../system/errors.js";
import type { Call } from "./call.js";
import { writesRecords } from "./conversion.js";
import { convertDocuments, type DocumentOptions, type PendingDocument } from "./documents.js";

/** A document's output is held back up to this size, so that a bad document of usual size prints nothing. */
const HELD_BYTES = 8 * 2 ** 20;
const LARGEST_BUFFER = 64 * 2 ** 20;

async function convertHeldBack(document: PendingDocument, sink: Sink): Promise<void> {
  const held = new OutputBuffer();
  let hasBegun = false;
  try {
    await document.convertInto((bytes) => {
      if (hasBegun) return sink(bytes);
      held.append(bytes);
      hasBegun = held.length >= HELD_BYTES;
      if (hasBegun) held.flush(sink);
    });
  } catch (error) {
    // The next document must not continue the broken line.
    if (hasBegun) sink(NEWLINE);
    throw error;
  }
  held.flush(sink);
}

/** Records go out as they come. */
export function convertDirectly(
  input: Input,
  sink: Sink,
  call: Call,
  options?: DocumentOptions,
): Promise<void> {
  const isRecords = writesRecords(call.conversion);
  const handle = (document: PendingDocument): Promise<void> =>
    isRecords ? document.convertInto(sink) : convertHeldBack(document, sink);
  return convertDocuments(input, call, handle, options);
}

/**
 * Leaves in `buffer` what `convertDirectly` would write for these files, so that it takes one call to the system
 * and can wait for its turn. Undefined when it does not fit.
 */
export async function convertInMemory(
  files: readonly Input[],
  buffer: OutputBuffer,
  call: Pick<Call, "conversion" | "monitor">,
): Promise<Report[] | undefined> {
  const reports: Report[] = [];
  const reporting = reportingCall(call, (report) => reports.push(report));
  const isRecords = writesRecords(call.conversion);
  const sink: Sink = (bytes) => {
    if (buffer.length + bytes.length > LARGEST_BUFFER) throw new OutputFailure();
    buffer.append(bytes);
  };
  async function handle(document: PendingDocument): Promise<void> {
    const start = buffer.length;
    try {
      await document.convertInto(sink);
    } catch (error) {
      if (isRecords) throw error;
      if (buffer.length - start < HELD_BYTES) buffer.length = start;
      else buffer.append(NEWLINE);
      throw error;
    }
  }
  buffer.length = 0;
  try {
    for (const file of files) await convertDocuments(file, reporting, handle);
    return reports;
  } catch (error) {
    if (error instanceof OutputFailure) return undefined;
    throw error;
  }
}
