// --xsd and --to ts. A command without them loads none of this.
import { type Conversion, describeFile, fileError, loadSchema } from "../node/internal.js";
import { OutputClaims, writeOutput } from "../node/internal-files.js";
import { type Schema, schemaModule } from "../schema/index.js";
import { COMMON } from "../schema/options.js";
import { faultyOption, text, usageError, XmlError } from "../surface/errors.js";
import { flagOf } from "./command-line.js";
import type { Flags } from "./run.js";
import type { StandardError } from "./standard-error.js";
import { isClosedPipe, standardOutput } from "./terminal.js";
import { messageFor } from "./wording.js";

/** Any other flag would be ignored by `--to ts`. */
const MODULE_FLAGS = ["to", "xsd", "output", "jobs", "maxWarnings"];

async function schemaAt(path: string): Promise<Schema> {
  try {
    return await loadSchema(path);
  } catch (error) {
    // The message of a fault in the schema names its file and its line.
    throw error instanceof XmlError
      ? new TypeError(error.message)
      : fileError("read", (error as { path?: string }).path ?? path, error);
  }
}

/** The schema says what the values are, and ignoring an option that would change them would mislead. */
export async function addSchema(
  path: string,
  conversion: Conversion,
  wantsInference: boolean,
): Promise<void> {
  const { to, options } = conversion;
  if (to !== "json" && to !== "xml") throw new TypeError(`--xsd cannot be combined with --to ${to}`);
  const isTaken = (name: string): boolean =>
    COMMON.includes(name) ||
    (to === "json" && (name === "select" || name === "multipleRoots")) ||
    (name === "shape" && options.shape === "compact");
  const inferred = conversion.infersTables ? "tables" : "fields";
  const other = wantsInference ? inferred : Object.keys(options).find((name) => !isTaken(name));
  if (other) throw usageError(text`--xsd cannot be combined with ${faultyOption(other)}`);
  conversion.xsd = await schemaAt(path);
}

/** Carries out `--to ts`, and tells whether the output could be written. Bad usage is thrown. */
export async function writeModule(flags: Flags, inputs: string[], stderr: StandardError): Promise<boolean> {
  const { xsd, output } = flags;
  if (xsd === undefined) throw new TypeError("--to ts needs a schema, as in --xsd Invoice.xsd --to ts");
  if (inputs.length > 0) throw new TypeError(`--to ts reads only the file of --xsd, and not ${inputs[0]}`);
  const other = Object.keys(flags).find((name) => !MODULE_FLAGS.includes(name));
  if (other) throw new TypeError(`--to ts cannot be combined with ${flagOf(other)}`);
  if (output === "") throw new TypeError("The name of the output is empty");
  const path = output === "-" ? undefined : output;
  if (path !== undefined) new OutputClaims([describeFile(xsd)]).claim(xsd, path);
  const bytes = Buffer.from(schemaModule(await schemaAt(xsd)));
  try {
    if (path === undefined) standardOutput(new AbortController())(bytes);
    else await writeOutput(path, {}, async (sink) => sink(bytes));
  } catch (error) {
    if (isClosedPipe(error, path)) return true;
    stderr.printLine(`xmltape: ${messageFor(error as Error)}`);
    return false;
  }
  return true;
}
