// One input with outputs of its own, as a unit of work for any thread or machine.
import type { OutputClaims } from "../outputs/claims.js";
import { type FileJob, memberOutput } from "../outputs/plan.js";
import { discard } from "../outputs/sink.js";
import { pathsFor } from "../outputs/table-paths.js";
import { areUpToDate } from "../outputs/up-to-date.js";
import type { WriteOptions } from "../outputs/write.js";
import type { Call } from "./call.js";
import { convertDocuments, type DocumentHandler, type DocumentOptions } from "./documents.js";
import { writeConverted } from "./write-converted.js";

/** An archive's members are not known beforehand, so each asks `claims` for its outputs when it comes. */
export function convertFileJob(
  job: FileJob,
  call: Call,
  claims?: OutputClaims,
  { convert, ...how }: WriteOptions & Pick<DocumentOptions, "convert"> = {},
): Promise<void> {
  const { conversion } = call;
  const handle: DocumentHandler = async ({ path, member, convertInto }, outcome) => {
    if (job.output === undefined) return convertInto(discard);
    const output = member === undefined ? job.output : memberOutput(job.output, member, conversion);
    const paths = pathsFor({ output, outDir: job.outDir }, conversion);
    if (member !== undefined) for (const each of paths) claims?.claim(path, each);
    if (member !== undefined && conversion.skipsExisting && areUpToDate(paths, job.path))
      outcome.isSkipped = true;
    else await writeConverted(call, path, paths, how, convertInto);
    outcome.output = output;
  };
  return convertDocuments(job, call, handle, { convert });
}
