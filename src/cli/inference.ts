// --inspect, --infer, --fields auto and --tables auto.
import type { Command } from "commander";
import {
  type Call,
  type Conversion,
  type FileJob,
  type Inference,
  loadInference,
  STANDARD_INPUT,
  withStableInputs,
} from "../node/internal.js";
import { writeOutput } from "../node/internal-files.js";
import { flagOf } from "./command-line.js";
import { convert } from "./convert.js";
import type { Diagnostics } from "./diagnostics.js";
import { describeSelection, describeTables, formatOptions, formatOutline } from "./infer/index.js";
import type { Run } from "./run.js";
import { isTerminal, standardOutput } from "./terminal.js";

/** The flags that the suggested command needs in order to read the inputs as they were read here. */
const READING_FLAGS = [
  "options",
  "member",
  "multipleRoots",
  "mode",
  "encoding",
  "namespaces",
  "entities",
  "dtd",
  "limits",
  "illegal",
];

function readingFlagsOf(command: Command): string[] {
  const flags = command.opts<Record<string, string | string[] | true | undefined>>();
  return READING_FLAGS.flatMap((name) =>
    [flags[name] ?? []].flat().flatMap((value) => (value === true ? [flagOf(name)] : [flagOf(name), value])),
  );
}

/** Lists each change to the earlier tables, and keeps the losses for the end, where they are seen. */
function report({ changes, losses }: Inference, files: readonly FileJob[], diagnostics: Diagnostics): void {
  for (const change of changes) diagnostics.note(`${change}.`);
  const groups = losses.map((first) => ({ first, count: 1 }));
  if (groups.length > 0)
    diagnostics.onSummary({ groups, notices: [] }, files.length === 1 ? files[0].path : "xmltape");
}

/** The text of --inspect or --infer. It is empty when no element could be read. */
async function descriptionOf(command: Command, { request, call, diagnostics, stderr }: Run): Promise<string> {
  const { inferenceFrom, outlineOf } = await loadInference();
  const outline = await outlineOf(request.files, call);
  stderr.stopProgress();
  if (outline.roots.length === 0) return "";
  if (command.opts().infer) {
    const inference = inferenceFrom(outline, call.conversion, command.opts().options !== undefined);
    report(inference, request.files, diagnostics);
    return formatOptions(inference.conversion.options);
  }
  const { options } = call.conversion;
  return formatOutline(outline, {
    inputs: command.args.length === 1 && command.args[0] === STANDARD_INPUT ? [] : command.args,
    flags: readingFlagsOf(command),
    select: options.select,
    nested: options.nested,
    previous: options.tables && options,
    width: isTerminal("stdout") ? process.stdout.columns || undefined : undefined,
  });
}

/**
 * The conversion with its fields or tables. Faults are left for the second pass to report, unless they leave
 * nothing to infer from: then they are reported here, and the result is undefined.
 */
async function inferConversion(
  files: readonly FileJob[],
  call: Call,
  diagnostics: Diagnostics,
): Promise<Conversion | undefined> {
  const { inferenceFrom, outlineQuietly } = await loadInference();
  const { outline, failures } = await outlineQuietly(files, call);
  try {
    const inference = inferenceFrom(outline, call.conversion);
    const { table, tables } = inference;
    if (tables) {
      // After a fault the counts cover only what came before it, and would read as a success.
      if (failures.length === 0)
        diagnostics.note(`found ${describeTables(tables.summaries)}. \`--inspect\` lists them.`);
    } else if (table && call.conversion.options.select === undefined && failures.length < files.length) {
      // A guess from nothing but the start of a bad input would mislead.
      diagnostics.note(`the record is ${describeSelection(table)}. \`--select\` picks another.`);
    }
    report(inference, files, diagnostics);
    return inference.conversion;
  } catch (error) {
    if (failures.length === 0) throw error;
    for (const failure of failures) call.onDone(failure);
    return undefined;
  }
}

/** Prints the text of --inspect or --infer. */
export async function describeInputs(command: Command, run: Run): Promise<void> {
  const { request, call, controller, stderr } = run;
  await stderr.showProgress(request.files, call.monitor, "");
  const bytes = Buffer.from(await descriptionOf(command, run));
  if (request.output === undefined) standardOutput(controller)(bytes);
  else if (bytes.length > 0) await writeOutput(request.output, {}, async (sink) => sink(bytes));
}

/** A pipe can be read only once, so both passes read a copy of it. */
export async function convertInTwoPasses(run: Run): Promise<void> {
  const { request, call, diagnostics, stderr } = run;
  await stderr.showProgress(request.files, call.monitor, "Storing  ");
  await withStableInputs(request.files, call.monitor, async (files) => {
    await stderr.showProgress(files, call.monitor, "Pass 1 of 2  ");
    const conversion = await inferConversion(files, call, diagnostics);
    stderr.stopProgress();
    if (!conversion) return;
    await convert({ ...run, request: { ...request, files }, call: { ...call, conversion } }, "Pass 2 of 2  ");
  });
}
