import { parse, readingFacts } from "../surface/reading.js";
import { type DocumentByShape, type Options, type Shape, signalOf } from "../surface/utilities.js";
import { withOutput } from "./file-job.js";
import { describeFile, findInputs } from "./inputs.js";
import { readWholeFile } from "./io/read.js";
import { Monitor } from "./monitor.js";
import { type ConvertOptions, type FilePath, MOST_WARNINGS_KEPT, pathOf, pathsOf, runOf } from "./options.js";
import { jobsInto, refuseClashes } from "./outputs.js";
import { convertOne } from "./run.js";
import { convertToFiles } from "./to-files.js";

/** What became of one input: it has either an `output` or an `error`. */
export interface FileResult {
  input: string;
  output?: string;
  /** An `XmlError` for a bad document, or an error with the system's `code` for a file that failed. */
  error?: Error;
}

/** What `parse` gives for the file's content. Gzip is read as it is. */
export async function parseFile<S extends Shape = "ordered">(
  input: FilePath,
  options?: Options<S>,
): Promise<DocumentByShape[S]> {
  // Bad options are refused before a large file is read.
  readingFacts({ ...options, select: undefined });
  return parse(
    await readWholeFile(pathOf("input", input), new Monitor(options && signalOf(options))),
    options,
  );
}

/** Converts one file, streaming. `output` appears complete or is left as it was. */
export async function convertFile(
  input: FilePath,
  output: FilePath,
  options: ConvertOptions = {},
): Promise<void> {
  const run = runOf(options, options?.onWarning ? Number.MAX_SAFE_INTEGER : 0);
  const file = { ...describeFile(pathOf("input", input)), output: pathOf("output", output) };
  refuseClashes([file]);
  await withOutput(file.output, run.monitor, (sink) => convertOne(file, sink, run));
}

/**
 * Converts files, folders and globs into `outDir`, keeping the folder structure. A bad file does not stop the
 * others: its result has an `error`.
 */
export async function convertFiles(
  inputs: FilePath | readonly FilePath[],
  outDir: FilePath,
  options: ConvertOptions = {},
): Promise<FileResult[]> {
  const run = runOf(options, options?.onWarning ? MOST_WARNINGS_KEPT : 0);
  const found = await findInputs(pathsOf(inputs), run.conversion.to);
  const files = jobsInto(pathOf("output folder", outDir), found, run.conversion);
  const errors = new Map<string, Error | undefined>();
  await convertToFiles(files, { ...run, onDone: ({ path }, error) => errors.set(path, error) });
  return files.map(({ path: input, output }) => {
    const error = errors.get(input);
    return error ? { input, error } : { input, output };
  });
}
