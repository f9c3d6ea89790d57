// One input with outputs of its own, as a unit of work for any thread or machine.
import type { Call } from "./call.js";
import { writeHeader } from "./conversion.js";
import { convertDocuments, type Means, type PendingDocument } from "./documents.js";
import { discard } from "./io/sink.js";
import { type WriteOptions, writeOutput } from "./io/write.js";
import { type FileJob, memberOutput, type OutputClaims } from "./outputs.js";

/** An archive's members are not known beforehand, so each asks `claims` for its output when it comes. */
export function convertFileJob(
  job: FileJob,
  call: Call,
  claims?: OutputClaims,
  { pool, ...how }: WriteOptions & Pick<Means, "pool"> = {},
): Promise<void> {
  async function place({ path, member, convertInto }: PendingDocument): Promise<string | undefined> {
    let { output } = job;
    if (output !== undefined && member !== undefined) {
      output = memberOutput(output, member, call.conversion);
      claims?.claim(path, output);
    }
    if (output === undefined) await convertInto(discard);
    else {
      await writeOutput(output, { signal: call.monitor.signal, ...how }, (sink) => {
        writeHeader(call.conversion, sink);
        return convertInto(sink);
      });
    }
    return output;
  }
  return convertDocuments(job, call, place, { pool });
}
