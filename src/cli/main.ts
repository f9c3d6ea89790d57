import { CommanderError } from "commander";
import { Monitor } from "../node/monitor.js";
import { isWorthThreads, type Run } from "../node/run.js";
import { convertToFiles } from "../node/to-files.js";
import { convertToStream } from "../node/to-stream.js";
import { Diagnostics, inFlagTerms } from "./diagnostics.js";
import { defineCommand } from "./flags.js";
import { interruptibly } from "./interrupt.js";
import type { ProgressBar } from "./progress.js";
import { type Flags, type Request, requestFrom } from "./request.js";
import {
  isClosedPipe,
  isTerminal,
  keepStandardOutputBlocking,
  printError,
  standardOutput,
} from "./terminal.js";

const enum Status {
  Success,
  BadInput,
  BadUsage,
}

async function startProgress(
  { files, toStandardOutput }: Request,
  monitor: Monitor,
): Promise<ProgressBar | undefined> {
  const wouldMix = toStandardOutput && isTerminal("stdout");
  if (wouldMix || !isTerminal("stderr") || process.env.TERM === "dumb") return undefined;
  const { ProgressBar } = await import("./progress.js");
  const isKnown = files.every(({ size, error }) => size !== undefined || error);
  return new ProgressBar(monitor, isKnown ? files.reduce((sum, { size = 0 }) => sum + size, 0) : undefined);
}

async function carryOut(request: Request, maxWarnings: number): Promise<Status> {
  const { conversion, files, jobs } = request;
  const controller = new AbortController();
  const monitor = new Monitor(controller.signal);
  const progress = await startProgress(request, monitor);
  controller.signal.addEventListener("abort", () => progress?.stop());
  const diagnostics = new Diagnostics(maxWarnings, (text) => {
    progress?.erase();
    printError(text);
  });
  const run: Run = {
    conversion,
    jobs,
    monitor,
    onWarning: (warning, input) => diagnostics.warn(warning, input),
    onDone: ({ path }, error) => error && diagnostics.fail(error, path),
  };
  if (request.toStandardOutput && isWorthThreads(files, run)) keepStandardOutputBlocking();
  try {
    if (request.toStandardOutput) await convertToStream(files, standardOutput(controller), run);
    else await interruptibly(controller, () => convertToFiles(files, run));
    diagnostics.summarize(files.length);
  } catch (error) {
    if (!isClosedPipe(error)) throw error;
  } finally {
    progress?.stop();
  }
  return diagnostics.failures > 0 ? Status.BadInput : Status.Success;
}

/** Runs the command and returns its exit status. */
export async function main(args: string[]): Promise<number> {
  let request: Request | undefined;
  try {
    const command = defineCommand().parse(args, { from: "user" });
    if (args.length === 0 && isTerminal("stdin")) command.help({ error: true });
    const flags = command.opts<Flags>();
    request = await requestFrom(flags, command.args);
    return await carryOut(request, flags.maxWarnings);
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? Status.Success : Status.BadUsage;
    const { message } = error as Error;
    printError(`xmltape: ${message.startsWith("Unknown option") ? message : inFlagTerms(message)}\n`);
    return request ? Status.BadInput : Status.BadUsage;
  }
}
