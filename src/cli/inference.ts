// --inspect, --infer and --fields auto.
import type { Command } from "commander";
import type { Call, Outcome } from "../node/call.js";
import type { Conversion } from "../node/conversion.js";
import { withCopies } from "../node/copies.js";
import { STANDARD_INPUT } from "../node/io/read.js";
import { writeOutput } from "../node/io/write.js";
import type { FileJob } from "../node/outputs.js";
import type { Fields } from "../surface/utilities.js";
import type { Context } from "./context.js";
import { convert } from "./convert.js";
import type { Diagnostics } from "./diagnostics.js";
import { outlineOf } from "./first-pass.js";
import { describeRecords, formatOptions, formatOutline, inferFields, type Outline } from "./infer/index.js";
import { isTerminal, standardOutput } from "./terminal.js";
import { flagOf } from "./wording.js";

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

/** The user's own fields come after the inferred ones, or in place of those with the same key. */
function inferredOptions(outline: Outline, { options }: Conversion): { select: string; fields: Fields } {
  const { select, fields } = inferFields(outline, options.select);
  return { ...options, select, fields: { ...fields, ...options.fields } };
}

/** The text of --inspect or --infer. It is empty when no element could be read. */
async function descriptionOf(command: Command, files: readonly FileJob[], call: Call): Promise<string> {
  const outline = await outlineOf(files, call);
  if (outline.roots.length === 0) return "";
  if (command.opts().infer) return formatOptions(inferredOptions(outline, call.conversion));
  const inputs = command.args.length === 1 && command.args[0] === STANDARD_INPUT ? [] : command.args;
  const width = isTerminal("stdout") ? process.stdout.columns || undefined : undefined;
  return formatOutline(outline, {
    inputs,
    flags: readingFlagsOf(command),
    select: call.conversion.options.select,
    width,
  });
}

/**
 * The conversion with its fields. Faults are left for the second pass to report, unless they leave nothing to
 * infer from: then they are reported here, and the result is undefined.
 */
async function inferConversion(
  files: readonly FileJob[],
  call: Call,
  diagnostics: Diagnostics,
): Promise<Conversion | undefined> {
  const { conversion } = call;
  const failures: Outcome[] = [];
  const outline = await outlineOf(files, {
    ...call,
    conversion: { ...conversion, maxWarnings: 0, summarizes: false },
    onDone: (outcome) => outcome.error && failures.push(outcome),
    onPassedOver: undefined,
  });
  try {
    const options = inferredOptions(outline, conversion);
    if (conversion.options.select === undefined) {
      diagnostics.note(
        `the record is ${describeRecords(outline, options.select)}. \`--select\` picks another.`,
      );
    }
    return { ...conversion, options };
  } catch (error) {
    if (failures.length === 0) throw error;
    for (const failure of failures) call.onDone(failure);
    return undefined;
  }
}

/** Prints the text of --inspect or --infer. */
export async function describeInputs(
  command: Command,
  { request, call, controller, stderr }: Context,
): Promise<void> {
  await stderr.showProgress(request.files, call.monitor, "");
  const bytes = Buffer.from(await descriptionOf(command, request.files, call));
  stderr.stopProgress();
  if (request.output === undefined) standardOutput(controller)(bytes);
  else if (bytes.length > 0) await writeOutput(request.output, {}, async (sink) => sink(bytes));
}

/** A pipe can be read only once, so both passes read a copy of it. */
export async function convertInTwoPasses(context: Context): Promise<void> {
  const { request, call, diagnostics, stderr } = context;
  await stderr.showProgress(request.files, call.monitor, "Storing  ");
  await withCopies(request.files, call.monitor, async (files) => {
    await stderr.showProgress(files, call.monitor, "Pass 1 of 2  ");
    const conversion = await inferConversion(files, call, diagnostics);
    stderr.stopProgress();
    if (!conversion) return;
    await convert(
      { ...context, request: { ...request, files }, call: { ...call, conversion } },
      "Pass 2 of 2  ",
    );
  });
}
