import { randomUUID } from "node:crypto";
import { rename, rm } from "node:fs/promises";
import { join } from "node:path";
import { convertRange, joinRanges, type RangePart } from "../node/ranges/parts.js";
import { XmlError } from "../surface/errors.js";
import { type ConversionResult, FILE_JOB, type FileJobData, RANGE_JOB, type RangeJobData } from "./jobs.js";

/** What is used of BullMQ's `Job`. */
export interface QueuedJob {
  name: string;
  data: unknown;
  attemptsMade: number;
  opts: { attempts?: number };
  getChildrenValues(): Promise<Record<string, unknown>>;
}

/** BullMQ does not retry after an error of this name. */
function unrecoverable(message: string, cause?: unknown): Error {
  return Object.assign(new Error(message, { cause }), { name: "UnrecoverableError" });
}

async function convertWholeFile(job: QueuedJob): Promise<ConversionResult> {
  const { plan, scratch, output } = job.data as FileJobData;
  const removeScratch = (): Promise<void> => rm(scratch, { recursive: true, force: true, maxRetries: 3 });
  const warnings: ConversionResult["warnings"] = [];
  try {
    const parts = plan.count > 0 ? (Object.values(await job.getChildrenValues()) as RangePart[]) : [];
    // Made in the scratch folder, so that what a killed attempt leaves is removed by the next.
    const whole = join(scratch, randomUUID());
    await joinRanges(plan, parts, whole, {
      onWarning: ({ code, message, line, column }) => warnings.push({ code, message, line, column }),
    });
    await rename(whole, output);
  } catch (error) {
    const isBadInput = error instanceof XmlError;
    if (isBadInput || job.attemptsMade + 1 >= (job.opts.attempts ?? 1)) await removeScratch();
    throw isBadInput
      ? unrecoverable(`${plan.input}:${error.line}:${error.column}: ${error.message}`, error)
      : error;
  }
  await removeScratch();
  return { input: plan.input, output, warnings };
}

/** The processor for a BullMQ `Worker`. Any job may be run again, or be killed, without harm to the output. */
export async function processJob(job: QueuedJob): Promise<ConversionResult | RangePart> {
  if (job.name === FILE_JOB) return convertWholeFile(job);
  if (job.name !== RANGE_JOB) throw unrecoverable(`The job "${job.name}" was not made by planJobs`);
  const { plan, scratch, index } = job.data as RangeJobData;
  return convertRange(plan, index, join(scratch, `${index}.part`));
}
