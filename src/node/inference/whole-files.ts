// Outlines files from their first byte to their last, on any thread.
import type { Outline } from "../../infer/outline.js";
import { Outliner } from "../../infer/outliner.js";
import type { Call } from "../convert/call.js";
import type { Conversion } from "../convert/conversion.js";
import { visitDocuments } from "../convert/documents.js";
import { type Input, readChunks } from "../inputs/read.js";
import type { Pieces, ThreadOutput } from "../parallel/threads/pieces.js";
import { Findings } from "../reports/findings.js";
import { type Report, reportingCall } from "../reports/reports.js";
import { Inspection } from "./inspection.js";

/** A document counts up to its error, as a conversion would still write the records before that. */
export async function outlineOfFiles(files: readonly Input[], call: Call): Promise<Outline> {
  const { conversion, monitor } = call;
  const outliner = new Outliner();
  for (const file of files) {
    await visitDocuments(file, call, async (source, outcome) => {
      const findings = new Findings(conversion, (warning) => call.onWarning(warning, source.path));
      const onWarning = findings.isListening ? findings.onWarning : undefined;
      const { wantsWarning } = findings;
      const inspection = new Inspection(outliner, { ...conversion.options, onWarning }, { wantsWarning });
      try {
        await readChunks(source, monitor, (chunk) => inspection.write(chunk));
        inspection.end();
      } finally {
        inspection.release();
        outcome.summary = findings.takeSummary();
      }
    });
  }
  return outliner.outline;
}

export interface FileOutlineWork {
  kind: "outline-files";
  batches: Input[][];
  conversion: Conversion;
}

export interface BatchOutline {
  outline: Outline;
  reports: Report[];
}

export function fileOutlinePieces(
  { batches, conversion }: FileOutlineWork,
  { report, monitor }: ThreadOutput<BatchOutline>,
): Pieces {
  return {
    mostWaiting: 8,
    async prepare(index) {
      const reports: Report[] = [];
      const call = reportingCall({ conversion, monitor }, (each) => reports.push(each));
      const outline = await outlineOfFiles(batches[index], call);
      return () => {
        report({ outline, reports });
        return true;
      };
    },
  };
}
