// -o, --out-dir and --check. A conversion to standard output loads none of this.
import { statSync } from "node:fs";
import { describeFile } from "../node/input-file.js";
import { destinationOf, isStream } from "../node/io/destination.js";
import { STANDARD_INPUT } from "../node/io/read.js";
import { type FileJob, jobsInto, OutputClaims } from "../node/outputs.js";
import { convertToFiles } from "../node/to-files.js";
import { convertToOneFile, takesSeveral } from "../node/to-one-file.js";
import type { Context } from "./context.js";
import { interruptibly } from "./interrupt.js";
import type { Request } from "./request.js";
import { nameOfInput } from "./wording.js";

function isFolder(path: string): boolean {
  try {
    return /[/\\]$/.test(path) || statSync(path).isDirectory();
  } catch {
    return false;
  }
}

/** Throws the TypeError for a bad -o. With `describes`, it gets the text of --inspect or --infer. */
export function checkOutput(output: string, request: Request, describes: boolean): void {
  const { files, otherInputs, conversion, wantsInference } = request;
  if (files.length > 1 && !describes && !wantsInference && !takesSeveral(conversion, output)) {
    throw new TypeError(
      `-o takes one input unless it gets NDJSON or CSV, and there are ${files.length}. Use --out-dir, or name it *.ndjson`,
    );
  }
  if (isFolder(output)) throw new TypeError(`${output} is a folder. Use --out-dir`);
  new OutputClaims([...files, ...otherInputs]).claim(files[0].path, output);
}

/** The files with their outputs, or the TypeError for a bad --out-dir. */
export function jobsFor(outDir: string, request: Request): Promise<FileJob[]> {
  const { files, otherInputs, conversion, wantsInference } = request;
  if (files.some(({ path }) => path === STANDARD_INPUT)) {
    throw new TypeError("Standard input has no name for --out-dir. Use -o");
  }
  if (describeFile(outDir).size !== undefined) throw new TypeError(`${outDir} is a file. Use -o`);
  // Inference will choose a `select`, which makes the outputs NDJSON.
  const planned = wantsInference ? { ...conversion, options: { select: "/*" } } : conversion;
  return jobsInto(outDir, files, planned, otherInputs);
}

function leadsToStream(output: string): boolean {
  try {
    return isStream(destinationOf(output));
  } catch {
    // Writing will say what is wrong.
    return false;
  }
}

export async function writeOutputs({ request, call, controller, diagnostics }: Context): Promise<void> {
  const { files, otherInputs, output } = request;
  if (output === undefined) return interruptibly(controller, () => convertToFiles(files, call, otherInputs));
  // A pipe leaves no temporary file to remove, and keeps what came before an error.
  if (leadsToStream(output)) return void (await convertToOneFile(files, output, call));
  return interruptibly(controller, async () => {
    if ((await convertToOneFile(files, output, call)) || !diagnostics.hasSeveral) return;
    diagnostics.note(
      `${nameOfInput(output)} was not written. To keep what is good, redirect standard output.`,
    );
  });
}
