import { findInputs } from "../inputs/find.js";
import { describeFile } from "../inputs/input-file.js";
import { type FileJob, jobsInto, refuseClashes } from "../outputs/plan.js";
import { withLateLosses } from "../reports/late-losses.js";
import type { Call, Outcome } from "./call.js";
import { lacksFields, refuseSharedName } from "./conversion.js";
import {
  type ConvertOptions,
  callOf,
  type FilePath,
  MOST_WARNINGS_KEPT,
  pathOf,
  pathsOf,
} from "./options.js";
import { withStableInputs } from "./stable-inputs.js";
import { convertToFiles } from "./to-files.js";
import { convertToOneFile, throwFailure } from "./to-one-file.js";

/** What became of one document: it has either an `output` or an `error`. */
export interface FileResult {
  input: string;
  /** With tables it has `{table}` in place of their names. */
  output?: string;
  /** An `XmlError` for a bad document, or an error with the system's `code` for a file that failed. */
  error?: Error & { code?: string };
}

/** Calls `convert`, after a pass that infers the fields or the tables if there are none. */
async function withFields(
  files: FileJob[],
  call: Call,
  convert: (files: FileJob[], call: Call) => Promise<unknown>,
): Promise<unknown> {
  if (!lacksFields(call.conversion)) return convert(files, call);
  const { inferredConversion } = await import("./inferred.js");
  return withStableInputs(files, call.monitor, async (copies) =>
    convert(copies, { ...call, conversion: await inferredConversion(copies, call) }),
  );
}

/** Converts one file, streaming. `output` appears complete or is left as it was. */
export async function convertFile(
  input: FilePath,
  output: FilePath,
  options: ConvertOptions = {},
): Promise<void> {
  const call = callOf(options, options?.onWarning ? Number.MAX_SAFE_INTEGER : 0);
  const file = { ...describeFile(pathOf("input", input)), output: pathOf("output", output) };
  refuseClashes([file], call.conversion);
  await withFields([file], { ...call, onDone: throwFailure }, (files, ready) => {
    if (call.conversion.infersTables) refuseClashes([file], ready.conversion);
    return convertToOneFile(files, file.output, ready);
  });
}

/**
 * Converts files, folders, archives and globs into `outDir`, keeping the folder structure. A bad file does not
 * stop the others: its result has an `error`.
 */
export async function convertFiles(
  inputs: FilePath | readonly FilePath[],
  outDir: FilePath,
  options: ConvertOptions = {},
): Promise<FileResult[]> {
  const call = callOf(options, options?.onWarning ? MOST_WARNINGS_KEPT : 0);
  const found = await findInputs(pathsOf(inputs), call.conversion.to);
  const files = await jobsInto(pathOf("output folder", outDir), found, call.conversion);
  refuseSharedName(files, call.conversion);
  const results: FileResult[] = [];
  function onDone({ path: input, output, error }: Outcome): void {
    results.push(error ? { input, error } : { input, output });
  }
  await withFields(files, call, (ready, each) =>
    convertToFiles(ready, { ...each, ...withLateLosses({ ...call, onDone }) }),
  );
  return results;
}
