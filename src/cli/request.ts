// Works out from the command line what is to be done. Bad usage is a TypeError, thrown before anything is written.
import { type Conversion, validate, withSomeFields } from "../node/conversion.js";
import { usableCores } from "../node/cores.js";
import { Findings } from "../node/findings.js";
import { describeFile, type InputFile } from "../node/input-file.js";
import { findInputs } from "../node/inputs.js";
import { STANDARD_INPUT } from "../node/io/read.js";
import type { FileJob } from "../node/outputs.js";
import { shellWord } from "../node/shell-word.js";
import { faultyOption, problemOf, text, usageError } from "../surface/errors.js";
import { isRecord } from "../surface/utilities.js";
import type { Diagnostics } from "./diagnostics.js";
import { filesNamedBy } from "./flag-files.js";
import { optionsFrom } from "./options.js";
import { flagOf } from "./wording.js";

export type Flags = {
  to?: Conversion["to"];
  output?: string;
  outDir?: string;
  check?: boolean;
  inspect?: boolean;
  infer?: boolean;
  member?: string;
  jobs?: number;
  options?: string;
  profile?: string;
  maxWarnings?: number;
  select?: string[];
  dtd?: string[];
  csv?: string[];
};

export interface Request {
  conversion: Conversion;
  /** A first pass has to find the fields. */
  wantsInference: boolean;
  files: FileJob[];
  /** The files that flags name, which no output may replace. */
  otherInputs: InputFile[];
  jobs: number;
  /** The one file that takes all the output. */
  output?: string;
  toStandardOutput: boolean;
}

/** A profile fixes the form of the output, and ignoring an option that would change it would mislead. */
function refuseBesideProfile({ to, options }: Conversion): void {
  const other =
    to !== "json" ? "to" : Object.keys(options).find((name) => name !== "indent" && name !== "mode");
  if (other) throw usageError(text`--profile cannot be combined with ${faultyOption(other)}`);
  if (options.mode === "html") throw new TypeError("--profile cannot be combined with --mode html");
}

/** As within one DTD, the first declaration of a name counts. Any other source of entities beats them. */
async function addEntitiesOf(
  paths: string[],
  conversion: Conversion,
  diagnostics: Diagnostics,
): Promise<void> {
  const { readEntities } = await import("../node/entities/index.js");
  const { options } = conversion;
  for (const path of paths) {
    const findings = new Findings(conversion, (warning) => diagnostics.onWarning(warning, path));
    const entities = readEntities(path, { onWarning: findings.offer });
    diagnostics.onSummary(findings.takeSummary(), path);
    if (options.entities === undefined || isRecord(options.entities)) {
      options.entities = { ...entities, ...options.entities };
    }
  }
}

/** A conflict with `--fields` would puzzle someone who has not given that flag. */
function withImpliedFields(error: Error): Error {
  const { what } = problemOf(error);
  if (!what.some((part) => typeof part === "object" && "option" in part && part.option === "fields"))
    return error;
  return usageError(what, {
    advice: [["`--to csv` implies `--fields auto`, which finds columns and types by itself"]],
  });
}

async function conversionFrom(
  flags: Flags,
  diagnostics: Diagnostics,
): Promise<Pick<Request, "conversion" | "wantsInference">> {
  const { to = "json", check: checkOnly, profile, member, maxWarnings = 0 } = flags;
  const { options, wantsInference: isAuto } = optionsFrom(flags);
  if (member === "") throw new TypeError("The glob of --member is empty");
  const conversion: Conversion = { options, to, member, checkOnly, profile, maxWarnings, summarizes: true };
  const wantsInference = to !== "xml" && (isAuto || (to === "csv" && options.fields === undefined));
  if (flags.dtd) await addEntitiesOf(flags.dtd, conversion, diagnostics);
  const planned = wantsInference || flags.infer ? withSomeFields(conversion) : conversion;
  if (profile !== undefined) refuseBesideProfile(planned);
  try {
    validate(planned);
  } catch (error) {
    throw wantsInference && !isAuto ? withImpliedFields(error as Error) : error;
  }
  return { conversion, wantsInference };
}

function noteMistakes(
  { select = [], to, output = "", csv, inspect, infer }: Flags,
  { note }: Diagnostics,
): void {
  if (select.length > 1) {
    note(
      `the last --select replaces any before it. To take all, use --select ${shellWord(select.join(" | "))}.`,
    );
  }
  if (to !== undefined || inspect || infer) return;
  if (/\.csv(\.gz)?$/i.test(output))
    note(`${output} gets JSON, whatever its name. For CSV add \`--to csv\`.`);
  else if (csv) note("--csv has no effect without `--to csv`.");
}

/** What a suggested command has to repeat, in order to read the same inputs and write to the same place. */
function commandWordsOf(names: string[], flags: Flags): string[] {
  const inputs = names.length === 1 && names[0] === STANDARD_INPUT ? [] : names;
  return [
    ...inputs.map((name) => name.replace(/^-(?=.)/, "./-")),
    ...(["member", "output", "outDir"] as const).flatMap((name) => {
      const value = flags[name];
      return value === undefined ? [] : [flagOf(name), value];
    }),
    ...(flags.check ? ["--check"] : []),
  ];
}

export async function requestFrom(flags: Flags, names: string[], diagnostics: Diagnostics): Promise<Request> {
  const { conversion, wantsInference } = await conversionFrom(flags, diagnostics);
  if (conversion.to === "xml") conversion.commandWords = commandWordsOf(names, flags);
  const { outDir, check, jobs = usableCores() } = flags;
  const output = flags.output === "-" || flags.output === "/dev/stdout" ? undefined : flags.output;
  if (output === "" || outDir === "") throw new TypeError("The name of the output is empty");
  noteMistakes(flags, diagnostics);
  const files = await findInputs(
    names.length > 0 ? names : [STANDARD_INPUT],
    conversion.to,
    (folder, count) => diagnostics.onPassedOver(folder, count, false),
  );
  const otherInputs = filesNamedBy(flags).map((path) => describeFile(path));
  const toStandardOutput = !check && output === undefined && outDir === undefined;
  const request: Request = { conversion, wantsInference, files, otherInputs, jobs, output, toStandardOutput };
  if (outDir !== undefined) request.files = await (await import("./outputs.js")).jobsFor(outDir, request);
  else if (output !== undefined) {
    (await import("./outputs.js")).checkOutput(output, request, Boolean(flags.inspect || flags.infer));
  }
  return request;
}
