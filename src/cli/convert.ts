import { convertToStream, isWorthThreads, withWriter } from "../node/internal.js";
import type { Run } from "./run.js";
import { isTerminal, keepStandardOutputBlocking, STANDARD_OUTPUT, standardOutput } from "./terminal.js";

/** Any inference has been done by now. `label` begins the progress bar. */
export async function convert(run: Run, label = ""): Promise<void> {
  const { request, call, controller, diagnostics, stderr } = run;
  const { files, toStandardOutput } = request;
  if (request.printsSql) return (await import("./sql.js")).printSql(run);
  diagnostics.conversion = call.conversion;
  if (!toStandardOutput || !isTerminal("stdout")) await stderr.showProgress(files, call.monitor, label);
  if (!toStandardOutput) return (await import("./outputs.js")).writeOutputs(run);
  if (isWorthThreads(files, call)) keepStandardOutputBlocking();
  const path = files.length > 1 ? STANDARD_OUTPUT : files[0].path;
  return withWriter(call, path, [standardOutput(controller)], (sink) => convertToStream(files, sink, call));
}
