// Converts all inputs into one file, which is written only if every one of them is good.
import { errorFrom, option, text } from "../surface/errors.js";
import type { Call, Outcome } from "./call.js";
import { type Conversion, writeHeader, writesRecords } from "./conversion.js";
import { convertDocuments, type Means } from "./documents.js";
import type { InputFile } from "./input-file.js";
import type { Input } from "./io/read.js";
import type { Sink } from "./io/sink.js";
import { type WriteOptions, writeOutput } from "./io/write.js";
import { convertToStream } from "./to-stream.js";

/** Whether the output is lines, so that those of several documents can follow one another in it. */
export function takesSeveral(conversion: Conversion, output = ""): boolean {
  const { to, options } = conversion;
  if (writesRecords(conversion)) return true;
  return (
    to === "json" && !options.indent && (Boolean(options.fields) || /\.(ndjson|jsonl)(\.gz)?$/i.test(output))
  );
}

export function severalMembers(first: string, second: string): Error {
  const command = ", or write them all with `--out-dir`";
  return errorFrom({
    code: "several-members",
    what: text`The archive holds several documents, such as ${JSON.stringify(first)} and ${JSON.stringify(second)}`,
    advice: [text`Pick one with ${option("member")}${{ library: ", or use convertFiles", command }}`],
  });
}

/** Unless `allowsSeveral`, a second member of an archive is an error, which ends the reading. */
export async function convertOneInput(
  input: Input,
  sink: Sink,
  call: Call,
  allowsSeveral: boolean,
  means?: Means,
): Promise<void> {
  let first: string | undefined;
  let refusal: Error | undefined;
  const onDone = (outcome: Outcome): void => {
    if (refusal) throw refusal;
    call.onDone(outcome);
  };
  try {
    await convertDocuments(
      input,
      { ...call, onDone },
      async ({ member, convertInto }) => {
        if (first !== undefined && !allowsSeveral) refusal = severalMembers(first, member as string);
        else await convertInto(sink);
        first ??= member;
      },
      means,
    );
  } catch (error) {
    if (error !== refusal) throw error;
    call.onDone({ path: input.path, error: refusal });
  }
}

class Incomplete extends Error {}

/** Gives false, and leaves a file as it was, if an input has failed. */
export async function convertToOneFile(
  files: readonly InputFile[],
  output: string,
  call: Call,
  how: WriteOptions = {},
): Promise<boolean> {
  let hasFailed = false;
  function onDone(outcome: Outcome): void {
    // Where the output has failed, so would every further document.
    if (outcome.error && (outcome.error as NodeJS.ErrnoException).path === output) throw outcome.error;
    hasFailed ||= outcome.error !== undefined;
    call.onDone(outcome);
  }
  try {
    await writeOutput(output, { signal: call.monitor.signal, jobs: call.jobs, ...how }, async (sink) => {
      writeHeader(call.conversion, sink);
      if (files.length > 1) await convertToStream(files, sink, { ...call, onDone });
      else await convertOneInput(files[0], sink, { ...call, onDone }, takesSeveral(call.conversion, output));
      if (hasFailed) throw new Incomplete();
    });
  } catch (error) {
    if (!(error instanceof Incomplete)) throw error;
  }
  return !hasFailed;
}

/** For a caller that rejects with the first failure. */
export function throwFailure({ error }: Outcome): void {
  if (error) throw error;
}
