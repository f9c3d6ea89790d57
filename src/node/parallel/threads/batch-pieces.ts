// Batches of whole files as pieces.
import type { Conversion } from "../../convert/conversion.js";
import { convertFileJob } from "../../convert/file-job.js";
import { convertDirectly, convertInMemory } from "../../convert/stream-batch.js";
import type { FileJob } from "../../outputs/plan.js";
import { OutputBuffer } from "../../outputs/sink.js";
import { type Report, reportingCall } from "../../reports/reports.js";
import type { Pieces, ThreadOutput } from "./pieces.js";

export interface BatchWork {
  /** Whether the files share the output or have their own. */
  kind: "to-stream" | "to-files";
  batches: FileJob[][];
  conversion: Conversion;
}

export function streamPieces(
  { batches, conversion }: BatchWork,
  { sink, report, monitor }: ThreadOutput<Report[]>,
): Pieces {
  const idle: OutputBuffer[] = [];
  const direct = reportingCall({ conversion, monitor }, (each) => report([each]));
  return {
    mostWaiting: 3,
    async prepare(index) {
      const buffer = idle.pop() ?? new OutputBuffer();
      const reports = await convertInMemory(batches[index], buffer, direct);
      return async () => {
        if (reports) {
          buffer.flush(sink);
          report(reports);
        } else for (const file of batches[index]) await convertDirectly(file, sink, direct);
        idle.push(buffer);
        return true;
      };
    },
  };
}

export function filePieces(
  { batches, conversion }: BatchWork,
  { report, monitor }: ThreadOutput<Report[]>,
): Pieces {
  return {
    // Only the reports wait.
    mostWaiting: Infinity,
    async prepare(index) {
      const reports: Report[] = [];
      const call = reportingCall({ conversion, monitor }, (each) => reports.push(each));
      for (const job of batches[index]) await convertFileJob(job, call);
      return () => {
        report(reports);
        return true;
      };
    },
  };
}
