import { rm } from "node:fs/promises";
import { join } from "node:path";
import type { Call, Outcome } from "../node/convert/call.js";
import { convertFileJob } from "../node/convert/file-job.js";
import { MOST_WARNINGS_KEPT } from "../node/convert/options.js";
import { describeFile } from "../node/inputs/input-file.js";
import { OutputClaims } from "../node/outputs/claims.js";
import type { RangePart } from "../node/parallel/ranges/part-file.js";
import { convertRange, joinInto } from "../node/parallel/ranges/parts.js";
import { withLateLosses } from "../node/reports/late-losses.js";
import { WarningGroups } from "../node/reports/warning-groups.js";
import { BAD_ARCHIVE, codeOf } from "../node/system/errors.js";
import { Monitor } from "../node/system/monitor.js";
import { systemPath } from "../node/system/system-path.js";
import { errorFrom, type Problem, problemOf, XmlError } from "../surface/errors.js";
import { type ConversionResult, FILE_JOB, type FileJobData, RANGE_JOB, type RangeJobData } from "./jobs.js";

/** What is used of BullMQ's `Job`. */
export interface QueuedJob {
  name: string;
  data: unknown;
  attemptsMade: number;
  opts: { attempts?: number };
  getChildrenValues(): Promise<Record<string, unknown>>;
}

/** What is used of a `Job` that has failed. */
export interface FailedJob {
  name: string;
  data: unknown;
  isFailed(): Promise<boolean>;
}

type Failure = Required<Pick<Outcome, "path" | "error">>;

const FAILURES_NAMED = 10;

/** BullMQ does not retry after an error of this name. */
function unrecoverable(message: string, cause?: unknown): Error {
  return Object.assign(new Error(message, { cause }), { name: "UnrecoverableError" });
}

/** Another attempt would end in the same way. */
const isBadInput = ({ error }: Failure): boolean =>
  error instanceof XmlError ||
  error instanceof TypeError ||
  /^Z_/.test(codeOf(error) ?? "") ||
  codeOf(error) === BAD_ARCHIVE;

const mentionsRejects = (part: Problem["what"][number]): boolean =>
  typeof part === "object" && "library" in part && part.library.includes("onReject");

/** A job cannot be given `onReject`, so its failure does not advise that. */
function lineFor({ path, error }: Failure): string {
  if (!(error instanceof XmlError)) return `${path}: ${error.message}`;
  const problem = problemOf(error);
  const advice = problem.advice?.filter((parts) => !parts.some(mentionsRejects));
  return `${path}:${error.line}:${error.column}: ${errorFrom({ ...problem, advice }).message}`;
}

const removeScratch = ({ scratch }: FileJobData): Promise<void> =>
  rm(systemPath(scratch), { recursive: true, force: true, maxRetries: 3 });

/** A bad member does not stop the others. */
async function convertArchive(data: FileJobData, onWarning: Call["onWarning"]): Promise<Failure[]> {
  const { plan, output, outDir, scratch } = data;
  const failures: Failure[] = [];
  const onDone: Call["onDone"] = ({ path, error }) => error && failures.push({ path, error });
  const call: Call = {
    conversion: plan.conversion,
    monitor: new Monitor(),
    jobs: 1,
    ...withLateLosses({ onWarning, onDone }),
  };
  const job = { ...describeFile(plan.input), stamp: plan.stamp, output, outDir };
  await convertFileJob(job, call, new OutputClaims([job]), { durable: true, scratch });
  return failures;
}

/** Outputs are made in the scratch folder, so that what a killed attempt leaves is removed by the next. */
async function convertWholeFile(job: QueuedJob): Promise<ConversionResult> {
  const data = job.data as FileJobData;
  const { plan, scratch, output, outDir } = data;
  const warnings: ConversionResult["warnings"] = [];
  const losses = new WarningGroups(MOST_WARNINGS_KEPT);
  function onWarning(warning: XmlError, member?: string): void {
    const { code, message, line, column } = warning;
    const problem = problemOf(warning);
    // The result is stored in Redis, so a long list takes only the first of each further kind of loss.
    const isNewLoss = problem.loses && losses.groupOf(problem).count++ === 0;
    if (isNewLoss || warnings.length < MOST_WARNINGS_KEPT)
      warnings.push({ code, message, line, column, member });
  }
  let failures: Failure[] = [];
  try {
    const parts = plan.count > 0 ? (Object.values(await job.getChildrenValues()) as RangePart[]) : [];
    if (data.isArchive) failures = await convertArchive(data, onWarning);
    else await joinInto(plan, parts, { output, outDir }, { onWarning }, { durable: true, scratch });
  } catch (error) {
    failures = [{ path: plan.input, error: error as Error }];
  }
  const passing = failures.find((failure) => !isBadInput(failure));
  if (!passing || job.attemptsMade + 1 >= (job.opts.attempts ?? 1)) await removeScratch(data);
  if (passing) throw passing.error;
  if (failures.length === 0) return { input: plan.input, output, warnings };
  const lines = failures.slice(0, FAILURES_NAMED).map(lineFor);
  if (failures.length > lines.length) lines.push(`${failures.length - lines.length} more members failed`);
  throw unrecoverable(lines.join("\n"), failures[0].error);
}

/** The processor for a BullMQ `Worker`. Any job may be run again, or be killed, without harm to the output. */
export async function processJob(job: QueuedJob): Promise<ConversionResult | RangePart> {
  if (job.name === FILE_JOB) return convertWholeFile(job);
  if (job.name !== RANGE_JOB) throw unrecoverable(`The job "${job.name}" was not made by planJobs`);
  const { plan, scratch, index } = job.data as RangeJobData;
  return convertRange(plan, index, join(scratch, `${index}.part`));
}

/**
 * The listener for a `Worker`'s `failed` event. BullMQ gives up a job whose workers keep dying without calling the
 * processor, so only this can remove what they left. It never rejects, as no event would hear of that.
 */
export async function cleanUpJob(job: FailedJob | undefined): Promise<void> {
  try {
    if (job?.name === FILE_JOB && (await job.isFailed())) await removeScratch(job.data as FileJobData);
  } catch {
    // The folder stays, as it would without this listener.
  }
}
