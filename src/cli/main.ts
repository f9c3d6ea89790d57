import { type Command, CommanderError } from "commander";
import { type Call, isWorthThreads } from "../node/call.js";
import { writeHeader } from "../node/conversion.js";
import type { InputFile } from "../node/input-file.js";
import { destinationOf, isStream } from "../node/io/destination.js";
import { writeOutput } from "../node/io/write.js";
import { Monitor } from "../node/monitor.js";
import { convertToFiles } from "../node/to-files.js";
import { convertToOneFile } from "../node/to-one-file.js";
import { convertToStream } from "../node/to-stream.js";
import { Diagnostics } from "./diagnostics.js";
import { defineCommand } from "./flags.js";
import { interruptibly } from "./interrupt.js";
import { type Flags, type Request, requestFrom } from "./request.js";
import { StandardError } from "./standard-error.js";
import { isClosedPipe, isTerminal, keepStandardOutputBlocking, standardOutput } from "./terminal.js";
import { messageFor, nameOfInput } from "./wording.js";

const enum Status {
  Success,
  BadInput,
  BadUsage,
}

/** What the steps of carrying out a request share. */
interface Context {
  request: Request;
  call: Call;
  controller: AbortController;
  diagnostics: Diagnostics;
  stderr: StandardError;
}

/** A pipe or a device has no temporary file to remove, and a write to it may block past any handler. */
function needsCleaningUp(output: string | undefined): boolean {
  try {
    return output === undefined || !isStream(destinationOf(output));
  } catch {
    return true;
  }
}

async function convert(
  { request, call, controller, diagnostics, stderr }: Context,
  label = "",
): Promise<void> {
  const { files, output, toStandardOutput } = request;
  if (!toStandardOutput || !isTerminal("stdout")) await stderr.showProgress(files, call.monitor, label);
  if (toStandardOutput) {
    if (isWorthThreads(files, call)) keepStandardOutputBlocking();
    const sink = standardOutput(controller);
    writeHeader(call.conversion, sink);
    return convertToStream(files, sink, call);
  }
  async function write(): Promise<void> {
    if (output === undefined) return convertToFiles(files, call, request.otherInputs);
    if ((await convertToOneFile(files, output, call)) || !diagnostics.hasSeveral || !needsCleaningUp(output))
      return;
    diagnostics.note(
      `${nameOfInput(output)} was not written. Standard output takes the good inputs whatever the others are.`,
    );
  }
  return needsCleaningUp(output) ? interruptibly(controller, write) : write();
}

/** A pipe can be read only once, so both passes read a copy. */
async function convertInTwoPasses(context: Context): Promise<void> {
  const { request, call, diagnostics, stderr } = context;
  const [{ inferConversion }, { withCopies }] = await Promise.all([
    import("./inference.js"),
    import("../node/copies.js"),
  ]);
  const pass = (files: readonly InputFile[], label: string): Promise<void> =>
    stderr.showProgress(files, call.monitor, label);
  await pass(request.files, "Storing  ");
  await withCopies(request.files, call.monitor, async (files) => {
    await pass(files, "Pass 1 of 2  ");
    const conversion = await inferConversion(files, call, diagnostics);
    stderr.stopProgress();
    if (conversion)
      await convert(
        { ...context, request: { ...request, files }, call: { ...call, conversion } },
        "Pass 2 of 2  ",
      );
  });
}

async function describe(command: Command, { request, call, controller, stderr }: Context): Promise<void> {
  const { describeInputs } = await import("./inference.js");
  await stderr.showProgress(request.files, call.monitor, "");
  const bytes = Buffer.from(await describeInputs(command, request.files, call));
  stderr.stopProgress();
  if (request.output === undefined) standardOutput(controller)(bytes);
  else if (bytes.length > 0) await writeOutput(request.output, {}, async (sink) => sink(bytes));
}

async function carryOut(
  command: Command,
  request: Request,
  diagnostics: Diagnostics,
  stderr: StandardError,
): Promise<Status> {
  const { conversion, jobs } = request;
  const { inspect, infer } = command.opts<Flags>();
  const controller = new AbortController();
  controller.signal.addEventListener("abort", () => stderr.stopProgress());
  const { onWarning, onDone, onPassedOver } = diagnostics;
  const call: Call = {
    conversion,
    jobs,
    monitor: new Monitor(controller.signal),
    onWarning,
    onDone,
    onPassedOver,
  };
  const context = { request, call, controller, diagnostics, stderr };
  try {
    if (inspect || infer) await describe(command, context);
    else await (request.wantsInference ? convertInTwoPasses(context) : convert(context));
    stderr.stopProgress();
    diagnostics.finish(conversion.options.select);
  } catch (error) {
    stderr.stopProgress();
    // What was written may lack content, even if its reader has seen enough.
    diagnostics.finishEarly();
    if (!isClosedPipe(error)) throw error;
  }
  return diagnostics.failures > 0 ? Status.BadInput : Status.Success;
}

/** Runs the command and returns its exit status. */
export async function main(args: string[]): Promise<number> {
  const stderr = new StandardError();
  let request: Request | undefined;
  try {
    const command = defineCommand().parse(args, { from: "user" });
    if (args.length === 0 && isTerminal("stdin")) command.help({ error: true });
    const flags = command.opts<Flags>();
    const diagnostics = new Diagnostics(flags.maxWarnings, stderr.printLine);
    request = await requestFrom(flags, command.args, diagnostics);
    return await carryOut(command, request, diagnostics, stderr);
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? Status.Success : Status.BadUsage;
    stderr.printLine(`xmltape: ${messageFor(error as Error)}`);
    return request ? Status.BadInput : Status.BadUsage;
  }
}
