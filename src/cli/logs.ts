// Keeps the files of --rejects and --report while the work is done. A run without those flags loads none of this.
import type { Call } from "../node/internal.js";
import { RejectsFile } from "./rejects.js";
import { Report } from "./report.js";
import type { Run } from "./run.js";

export async function withLogs(run: Run, work: (run: Run) => Promise<void>): Promise<void> {
  const { request, controller, diagnostics } = run;
  const { "--rejects": rejectsPath, "--report": reportPath } = request.otherOutputs;
  const rejects = rejectsPath === undefined ? undefined : new RejectsFile(rejectsPath, controller);
  const report = reportPath === undefined ? undefined : new Report(reportPath, request, diagnostics);
  const call: Call = {
    ...run.call,
    onReject(reject, input) {
      rejects?.add(reject, input);
      diagnostics.rejected++;
    },
    onDone(outcome) {
      for (const observer of [diagnostics, rejects, report]) observer?.onDone(outcome);
    },
  };
  try {
    await rejects?.open(request.conversion.skipsExisting === true);
    await work({ ...run, call, report }).finally(() => rejects?.close());
  } catch (error) {
    // The first error is the one to tell, even if the report cannot be written either.
    await report?.write(error as Error).catch(() => {});
    throw error;
  }
  await report?.write();
}
