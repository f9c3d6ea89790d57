// Works out from the command line what is to be done. Bad usage is a TypeError, thrown before anything is written.
import {
  type Conversion,
  describeFile,
  Findings,
  findInputs,
  formatOf,
  forOneStream,
  lacksFields,
  loadEntities,
  refuseSharedName,
  STANDARD_INPUT,
  TABLE,
  usableCores,
  validate,
  withSomeFields,
} from "../node/internal.js";
import { problemOf, usageError } from "../surface/errors.js";
import { isRecord } from "../surface/utilities.js";
import { commandLine, flagsFor } from "./command-line.js";
import { refuseConflicts } from "./conflicts.js";
import type { Diagnostics } from "./diagnostics.js";
import { filesNamedBy } from "./flag-files.js";
import { noteMistakes } from "./mistakes.js";
import { optionsFrom } from "./options.js";
import type { Flags, Request } from "./run.js";
import { isTerminal } from "./terminal.js";

/** As within one DTD, the first declaration of a name counts. Any other source of entities beats them. */
async function addEntitiesOf(
  paths: string[],
  conversion: Conversion,
  diagnostics: Diagnostics,
): Promise<void> {
  const { readEntities } = await loadEntities();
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
function withImpliedFields(error: Error, to: string): Error {
  const { what } = problemOf(error);
  if (!what.some((part) => typeof part === "object" && "option" in part && part.option === "fields"))
    return error;
  return usageError(what, {
    advice: [[`\`--to ${to}\` implies \`--fields auto\`, which finds columns and types by itself`]],
  });
}

async function conversionFrom(
  flags: Flags,
  diagnostics: Diagnostics,
): Promise<Pick<Request, "conversion" | "wantsInference">> {
  const { to: given = "json" } = flags;
  // SQL describes the tables into which the CSV loads.
  const to = flags.sql && given === "json" ? "csv" : given;
  const { check: checkOnly, profile, member, maxWarnings = 0 } = flags;
  const { options, wantsInference: isAuto, infersTables } = optionsFrom(flags);
  if (member === "") throw new TypeError("The glob of --member is empty");
  const conversion: Conversion = {
    options,
    to,
    member,
    checkOnly,
    profile,
    maxWarnings,
    summarizes: true,
    suggestsOptions: true,
    infersTables,
    rejects: flags.rejects !== undefined,
    countsRows: flags.report !== undefined,
    skipsExisting: flags.skipExisting,
  };
  const wantsInference = formatOf(conversion).reads === "XML" && (isAuto || lacksFields(conversion));
  if (flags.xsd !== undefined)
    await (await import("./schema.js")).addSchema(flags.xsd, conversion, wantsInference);
  if (flags.dtd) await addEntitiesOf(flags.dtd, conversion, diagnostics);
  const planned = wantsInference || flags.infer ? withSomeFields(conversion) : conversion;
  refuseConflicts(flags, planned, wantsInference);
  try {
    validate(planned);
  } catch (error) {
    throw wantsInference && !isAuto && !infersTables ? withImpliedFields(error as Error, to) : error;
  }
  return { conversion, wantsInference };
}

/** A command that reads the same inputs and writes to the same place, with these options. */
export function commandWith(names: string[], flags: Flags, options: object): string {
  const inputs = names.length === 1 && names[0] === STANDARD_INPUT ? [] : names;
  const { member, output, outDir, check, to } = flags;
  return commandLine(inputs, flagsFor({ member, output, outDir, check, to, shape: undefined, ...options }));
}

function forStandardOutput(conversion: Conversion): Conversion {
  const { to } = conversion;
  const ready = forOneStream(conversion, `Use -o 'db/${TABLE}.${to}', or --out-dir`);
  if (formatOf(conversion).isBinary && isTerminal("stdout"))
    throw new TypeError(`--to ${to} is binary, and is not written to a terminal. Use -o, or redirect it`);
  return ready;
}

export async function requestFrom(flags: Flags, names: string[], diagnostics: Diagnostics): Promise<Request> {
  const { conversion, wantsInference } = await conversionFrom(flags, diagnostics);
  const { outDir, check, jobs = usableCores() } = flags;
  const output = flags.output === "-" || flags.output === "/dev/stdout" ? undefined : flags.output;
  if ([output, outDir, flags.rejects, flags.report].includes(""))
    throw new TypeError("The name of the output is empty");
  noteMistakes(flags, conversion, diagnostics.note);
  const files = await findInputs(
    names.length > 0 ? names : [STANDARD_INPUT],
    conversion.to,
    (folder, count) => diagnostics.onPassedOver(folder, count, false),
  );
  const otherInputs = filesNamedBy(flags).map((path) => describeFile(path));
  const toStandardOutput = !check && output === undefined && outDir === undefined;
  refuseSharedName(files, conversion);
  const printsSql = flags.sql === true;
  const describes = printsSql || Boolean(flags.inspect || flags.infer);
  const request: Request = {
    conversion: toStandardOutput && !describes ? forStandardOutput(conversion) : conversion,
    wantsInference,
    files,
    otherInputs,
    otherOutputs: { "--rejects": flags.rejects, "--report": flags.report },
    describes,
    printsSql,
    jobs,
    output,
    toStandardOutput,
  };
  if (outDir !== undefined) request.files = await (await import("./outputs.js")).jobsFor(outDir, request);
  else if ((output ?? flags.rejects ?? flags.report) !== undefined)
    (await import("./outputs.js")).checkOutputs(request);
  return request;
}
