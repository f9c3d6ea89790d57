import { type Command, CommanderError } from "commander";
import { Monitor } from "../node/monitor.js";
import type { Context } from "./context.js";
import { convert } from "./convert.js";
import { Diagnostics } from "./diagnostics.js";
import { defineCommand } from "./flags.js";
import { type Flags, type Request, requestFrom } from "./request.js";
import { StandardError } from "./standard-error.js";
import { isClosedPipe, isTerminal } from "./terminal.js";
import { messageFor } from "./wording.js";

const enum Status {
  Success,
  BadInput,
  BadUsage,
}

function contextFor(request: Request, diagnostics: Diagnostics, stderr: StandardError): Context {
  const { conversion, jobs } = request;
  const { onWarning, onDone, onPassedOver } = diagnostics;
  const controller = new AbortController();
  controller.signal.addEventListener("abort", () => stderr.stopProgress());
  const call = { conversion, jobs, monitor: new Monitor(controller.signal), onWarning, onDone, onPassedOver };
  return { request, call, controller, diagnostics, stderr };
}

async function carryOut(command: Command, context: Context): Promise<Status> {
  const { request, diagnostics, stderr } = context;
  const { inspect, infer } = command.opts<Flags>();
  try {
    if (inspect || infer) await (await import("./inference.js")).describeInputs(command, context);
    else if (request.wantsInference) await (await import("./inference.js")).convertInTwoPasses(context);
    else await convert(context);
    stderr.stopProgress();
    diagnostics.finish(request.conversion.options.select);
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
    return await carryOut(command, contextFor(request, diagnostics, stderr));
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? Status.Success : Status.BadUsage;
    stderr.printLine(`xmltape: ${messageFor(error as Error)}`);
    return request ? Status.BadInput : Status.BadUsage;
  }
}
