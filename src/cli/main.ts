import { type Command, CommanderError } from "commander";
import { Monitor } from "../node/internal.js";
import { convert } from "./convert.js";
import { Diagnostics } from "./diagnostics.js";
import { defineCommand } from "./flags.js";
import { commandWith, requestFrom } from "./request.js";
import type { Flags, Request, Run } from "./run.js";
import { failingIfStalled } from "./stall.js";
import { StandardError } from "./standard-error.js";
import { isClosedPipe, isTerminal } from "./terminal.js";
import { messageFor } from "./wording.js";

const enum Status {
  Success,
  BadInput,
  BadUsage,
}

function runFor(request: Request, diagnostics: Diagnostics, stderr: StandardError): Run {
  const { conversion, jobs } = request;
  const { onWarning, onWriterWarning, onDone, onPassedOver } = diagnostics;
  const controller = new AbortController();
  controller.signal.addEventListener("abort", () => stderr.stopProgress());
  const monitor = new Monitor(controller.signal);
  const call = { conversion, jobs, monitor, onWarning, onWriterWarning, onDone, onPassedOver };
  return { request, call, controller, diagnostics, stderr };
}

async function doWork(command: Command, run: Run): Promise<void> {
  const { request } = run;
  const { inspect, infer } = command.opts<Flags>();
  if (inspect || infer) await (await import("./inference.js")).describeInputs(command, run);
  else if (request.wantsInference) await (await import("./inference.js")).convertInTwoPasses(run);
  else await convert(run);
}

async function carryOut(command: Command, run: Run): Promise<Status> {
  const { request, controller, diagnostics, stderr } = run;
  const { "--rejects": rejects, "--report": report } = request.otherOutputs;
  const work = (each: Run): Promise<void> => failingIfStalled(controller, doWork(command, each));
  try {
    if ((rejects ?? report) === undefined) await work(run);
    else await (await import("./logs.js")).withLogs(run, work);
    stderr.stopProgress();
    diagnostics.finish(rejects);
  } catch (error) {
    stderr.stopProgress();
    // What was written may lack content, even if its reader has seen enough.
    diagnostics.finishEarly(rejects);
    if (!isClosedPipe(error, request.output)) throw error;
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
    if (command.getOptionValue("to") === "ts") {
      const isWritten = await (await import("./schema.js")).writeModule(flags, command.args, stderr);
      return isWritten ? Status.Success : Status.BadInput;
    }
    const diagnostics = new Diagnostics(flags.maxWarnings, stderr.printLine, (options) =>
      commandWith(command.args, flags, options),
    );
    request = await requestFrom(flags, command.args, diagnostics);
    return await carryOut(command, runFor(request, diagnostics, stderr));
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? Status.Success : Status.BadUsage;
    stderr.printLine(`xmltape: ${messageFor(error as Error)}`);
    return request ? Status.BadInput : Status.BadUsage;
  }
}
