import { isWorthThreads } from "../node/call.js";
import { writeHeader } from "../node/conversion.js";
import { convertToStream } from "../node/to-stream.js";
import type { Context } from "./context.js";
import { isTerminal, keepStandardOutputBlocking, standardOutput } from "./terminal.js";

/** `label` begins the progress bar. */
export async function convert(context: Context, label = ""): Promise<void> {
  const { request, call, controller, stderr } = context;
  const { files, toStandardOutput } = request;
  if (!toStandardOutput || !isTerminal("stdout")) await stderr.showProgress(files, call.monitor, label);
  if (!toStandardOutput) return (await import("./outputs.js")).writeOutputs(context);
  if (isWorthThreads(files, call)) keepStandardOutputBlocking();
  const sink = standardOutput(controller);
  writeHeader(call.conversion, sink);
  return convertToStream(files, sink, call);
}
