// -o, --out-dir and --check. A conversion to standard output loads none of this.
import { statSync } from "node:fs";
import { type Conversion, describeFile, type FileJob, hasTables, STANDARD_INPUT } from "../node/internal.js";
import {
  convertToFiles,
  convertToOneFile,
  destinationOf,
  isStream,
  jobsInto,
  refuseClashes,
  takesSeveral,
} from "../node/internal-files.js";
import { interruptibly } from "./interrupt.js";
import type { Request, Run } from "./run.js";
import { nameOfInput } from "./wording.js";

function isFolder(path: string): boolean {
  try {
    return /[/\\]$/.test(path) || statSync(path).isDirectory();
  } catch {
    return false;
  }
}

/** Throws a TypeError if an output would replace an input or another output. */
function refuseOverwriting(request: Request, conversion: Conversion): void {
  const { files, output, describes } = request;
  const [first, ...others] = files;
  // A description is one file, however many tables there are.
  const planned = describes ? { ...conversion, options: {}, infersTables: false } : conversion;
  refuseClashes([{ ...first, output }, ...others], planned, request);
}

/** Throws the TypeError for a bad -o, --rejects or --report. */
export function checkOutputs(request: Request): void {
  const { files, output, conversion, wantsInference, describes } = request;
  if (output !== undefined) {
    if (files.length > 1 && !describes && !wantsInference && !takesSeveral(conversion, output)) {
      throw new TypeError(
        `-o takes one input unless it gets NDJSON or CSV, and there are ${files.length}. Use --out-dir, or name it *.ndjson`,
      );
    }
    if (isFolder(output)) throw new TypeError(`${output} is a folder. Use --out-dir`);
  }
  refuseOverwriting(request, conversion);
}

/** The files with their outputs, or the TypeError for a bad --out-dir. */
export function jobsFor(outDir: string, request: Request): Promise<FileJob[]> {
  const { files, conversion, wantsInference } = request;
  if (files.some(({ path }) => path === STANDARD_INPUT)) {
    throw new TypeError("Standard input has no name for --out-dir. Use -o");
  }
  if (describeFile(outDir).size !== undefined) throw new TypeError(`${outDir} is a file. Use -o`);
  // Inference will choose a `select`, which makes the outputs NDJSON.
  const planned = wantsInference
    ? { ...conversion, options: { ...conversion.options, select: "/*" } }
    : conversion;
  return jobsInto(outDir, files, planned, request);
}

export function leadsToStream(output: string): boolean {
  try {
    return isStream(destinationOf(output));
  } catch {
    // Writing will say what is wrong.
    return false;
  }
}

export async function writeOutputs(run: Run): Promise<void> {
  const { request, call, diagnostics } = run;
  const { files, output } = request;
  if (output === undefined) return interruptibly(run, () => convertToFiles(files, call, request));
  if (request.conversion.infersTables) refuseOverwriting(request, call.conversion);
  // A pipe leaves no temporary file to remove, and keeps what came before an error.
  if (leadsToStream(output)) return void (await convertToOneFile(files, output, call));
  return interruptibly(run, async () => {
    if ((await convertToOneFile(files, output, call)) || !diagnostics.hasSeveral) return;
    const way = hasTables(call.conversion) ? "use `--out-dir`" : "redirect standard output";
    diagnostics.note(`${nameOfInput(output)} was not written. To keep what is good, ${way}.`);
  });
}
