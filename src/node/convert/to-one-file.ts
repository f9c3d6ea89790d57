// Converts all inputs into one file, or one for each table, which is written only if every one of them is good.
import { errorFrom, option, text } from "../../surface/errors.js";
import type { InputFile } from "../inputs/input-file.js";
import type { Input } from "../inputs/read.js";
import type { Sink } from "../outputs/sink.js";
import { pathsFor } from "../outputs/table-paths.js";
import type { WriteOptions } from "../outputs/write.js";
import type { Call, Outcome } from "./call.js";
import { type Conversion, formatOf, writesRecords } from "./conversion.js";
import { convertDocuments, type DocumentOptions } from "./documents.js";
import { splittingLargeFiles } from "./split.js";
import { convertToStream } from "./to-stream.js";
import { writeConverted } from "./write-converted.js";

/** Whether the output is lines, so that those of several documents can follow one another in it. */
export function takesSeveral(conversion: Conversion, output = ""): boolean {
  const { options } = conversion;
  if (writesRecords(conversion)) return true;
  return (
    formatOf(conversion).scannerOutput === "json" &&
    !options.indent &&
    (Boolean(options.fields) || /\.(ndjson|jsonl)(\.gz)?$/i.test(output))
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
  options?: DocumentOptions,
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
      { convert: splittingLargeFiles(), ...options },
    );
  } catch (error) {
    if (error !== refusal) throw error;
    call.onDone({ path: input.path, error: refusal });
  }
}

class Incomplete extends Error {}

/** Gives false, and leaves the files as they were, if an input has failed. */
export async function convertToOneFile(
  files: readonly InputFile[],
  output: string,
  call: Call,
  how: WriteOptions = {},
): Promise<boolean> {
  const paths = pathsFor({ output }, call.conversion);
  let hasFailed = false;
  function onDone(outcome: Outcome): void {
    // Where the output has failed, so would every further document.
    if (paths.includes((outcome.error as NodeJS.ErrnoException)?.path as string)) throw outcome.error;
    hasFailed ||= outcome.error !== undefined;
    call.onDone(outcome);
  }
  try {
    await writeConverted(
      call,
      files.length > 1 ? output : files[0].path,
      paths,
      { jobs: call.jobs, ...how },
      async (sink) => {
        if (files.length > 1) await convertToStream(files, sink, { ...call, onDone });
        else
          await convertOneInput(files[0], sink, { ...call, onDone }, takesSeveral(call.conversion, output));
        if (hasFailed) throw new Incomplete();
      },
    );
  } catch (error) {
    if (!(error instanceof Incomplete)) throw error;
  }
  return !hasFailed;
}

/** For a caller that rejects with the first failure. */
export function throwFailure({ error }: Outcome): void {
  if (error) throw error;
}
