// The pass that looks at all inputs, for --inspect, --infer and --fields auto.
import type { Call } from "../node/call.js";
import { visitDocuments } from "../node/documents.js";
import { Findings } from "../node/findings.js";
import type { InputFile } from "../node/input-file.js";
import { readChunks } from "../node/io/read.js";
import { Inspection, type Outline, OutlineMerger } from "./infer/index.js";

/** A document counts up to its error, as a conversion would still write the records before that. */
export async function outlineOf(files: readonly InputFile[], call: Call): Promise<Outline> {
  const { conversion, monitor } = call;
  const merger = new OutlineMerger();
  for (const file of files) {
    await visitDocuments(file, call, async (source, outcome) => {
      const findings = new Findings(conversion, (warning) => call.onWarning(warning, source.path));
      const onWarning = findings.isListening ? findings.onWarning : undefined;
      const inspection = new Inspection(
        { ...conversion.options, onWarning },
        { wantsWarning: findings.wantsWarning },
      );
      try {
        await readChunks(source, monitor, (chunk) => inspection.write(chunk));
        inspection.end();
      } finally {
        merger.add(inspection.outline);
        inspection.release();
        outcome.summary = findings.takeSummary();
      }
    });
  }
  return merger.outline;
}
