// Works out from the command line what is to be done. Bad usage is a TypeError, thrown before anything is written.
import { statSync } from "node:fs";
import { availableParallelism } from "node:os";
import { type Conversion, validate } from "../node/conversion.js";
import { describeFile, findInputs, type InputFile } from "../node/inputs.js";
import { STANDARD_INPUT } from "../node/io/read.js";
import { type FileJob, jobsInto, refuseClashes } from "../node/outputs.js";
import { optionsFrom } from "./options.js";

export type Flags = {
  to?: "json" | "xml";
  output?: string;
  outDir?: string;
  check?: boolean;
  jobs?: number;
  options?: string;
  profile?: string;
  maxWarnings: number;
};

export interface Request {
  conversion: Conversion;
  files: FileJob[];
  jobs: number;
  toStandardOutput: boolean;
}

/** A profile fixes the form of the output, and ignoring an option that would change it would mislead. */
function refuseBesideProfile({ to, options }: Conversion): void {
  const other =
    to === "xml" ? "to" : Object.keys(options).find((name) => name !== "indent" && name !== "mode");
  if (other) throw new TypeError(`--profile cannot be combined with option "${other}"`);
  if (options.mode === "html") throw new TypeError("--profile cannot be combined with --mode html");
}

function conversionFrom(flags: Flags): Conversion {
  const { to = "json", check: checkOnly, profile, maxWarnings } = flags;
  // One warning more than is printed tells that some were left out.
  const conversion = {
    options: optionsFrom(flags),
    to,
    checkOnly,
    profile,
    maxWarnings: maxWarnings && maxWarnings + 1,
  };
  validate(conversion);
  if (profile !== undefined) refuseBesideProfile(conversion);
  return conversion;
}

function isFolder(path: string): boolean {
  try {
    return /[/\\]$/.test(path) || statSync(path).isDirectory();
  } catch {
    return false;
  }
}

function jobsTo(output: string, inputs: InputFile[]): FileJob[] {
  if (inputs.length > 1) {
    throw new TypeError(
      `-o takes one input, and there are ${inputs.length}. Use --out-dir, or redirect standard output`,
    );
  }
  if (isFolder(output)) throw new TypeError(`${output} is a folder. Use --out-dir`);
  return [inputs[0].error ? inputs[0] : { ...inputs[0], output }];
}

export async function requestFrom(flags: Flags, names: string[]): Promise<Request> {
  const conversion = conversionFrom(flags);
  const { outDir, check, jobs = availableParallelism() } = flags;
  const output = flags.output === "-" || flags.output === "/dev/stdout" ? undefined : flags.output;
  if (output === "" || outDir === "") throw new TypeError("The name of the output is empty");
  const named = names.length > 0 ? names : [STANDARD_INPUT];
  let files: FileJob[] = await findInputs(named, conversion.to);
  if (outDir !== undefined) {
    if (named.includes(STANDARD_INPUT))
      throw new TypeError("Standard input has no name for --out-dir. Use -o");
    if (describeFile(outDir).size !== undefined) throw new TypeError(`${outDir} is a file. Use -o`);
    files = jobsInto(outDir, files, conversion);
  } else if (output !== undefined) files = jobsTo(output, files);
  if (output !== undefined || (outDir !== undefined && flags.options !== undefined)) {
    refuseClashes(flags.options === undefined ? files : [...files, describeFile(flags.options)]);
  }
  return {
    conversion,
    files,
    jobs,
    toStandardOutput: !check && output === undefined && outDir === undefined,
  };
}
