// --inspect, --infer and --fields auto.
import type { Command } from "commander";
import type { Call, Outcome } from "../node/call.js";
import type { Conversion } from "../node/conversion.js";
import { STANDARD_INPUT } from "../node/io/read.js";
import type { FileJob } from "../node/outputs.js";
import type { Fields } from "../surface/utilities.js";
import type { Diagnostics } from "./diagnostics.js";
import { outlineOf } from "./first-pass.js";
import { describeRecords, formatOptions, formatOutline, inferFields, type Outline } from "./infer/index.js";
import { isTerminal } from "./terminal.js";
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
export async function describeInputs(
  command: Command,
  files: readonly FileJob[],
  call: Call,
): Promise<string> {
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
export async function inferConversion(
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
