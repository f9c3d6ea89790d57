import { randomUUID } from "node:crypto";
import { dirname, join, resolve } from "node:path";
import type { Call } from "../node/call.js";
import { findInputs } from "../node/inputs.js";
import { callOf, type FilePath, MOST_WARNINGS_KEPT, pathOf, pathsOf } from "../node/options.js";
import { jobsInto } from "../node/outputs.js";
import { PART_RANGE_BYTES, type PlanOptions, plannedConversion } from "../node/ranges/parts.js";
import { makePlan, onePassPlan, type RangePlan } from "../node/ranges/plan.js";
import { describe } from "../surface/utilities.js";
import { type ConversionFlow, FILE_JOB, type FileJobData, RANGE_JOB, type RangeJobData } from "./jobs.js";

const RETRIES = { attempts: 3, backoff: { type: "exponential", delay: 1000 } };

function planFor(input: string, size: number, { conversion, rangeBytes }: Call): RangePlan {
  try {
    const plan =
      size > (rangeBytes ?? PART_RANGE_BYTES) && makePlan(input, conversion, rangeBytes, PART_RANGE_BYTES);
    if (plan && plan.count > 1) return plan;
  } catch {
    // The file's own job will report that it cannot be read.
  }
  return onePassPlan(input, conversion);
}

function flowFor(queueName: string, plan: RangePlan, output: string, isArchive?: boolean): ConversionFlow {
  const scratch = join(isArchive ? output : dirname(output), `.xmltape-${randomUUID()}`);
  const data: FileJobData = { plan, scratch, output, isArchive };
  const flow = { name: FILE_JOB, queueName, data, opts: { ...RETRIES } };
  if (plan.count === 0) return flow;
  const children = Array.from({ length: plan.count }, (_, index) => ({
    name: RANGE_JOB,
    queueName,
    data: { plan, scratch, index } satisfies RangeJobData,
    // The file's job converts whatever range is missing. BullMQ 5.0 has no `ignoreDependencyOnFailure`.
    opts: { ...RETRIES, removeDependencyOnFailure: true, removeOnComplete: true },
  }));
  return { ...flow, children };
}

/**
 * The jobs that do what `convertFiles` does, one for each file or archive, to be given to `FlowProducer.addBulk`. Every
 * worker must see the inputs and `outDir` under the same absolute paths.
 */
export async function planJobs(
  queueName: string,
  inputs: FilePath | readonly FilePath[],
  outDir: FilePath,
  options: PlanOptions = {},
): Promise<ConversionFlow[]> {
  if (typeof queueName !== "string")
    throw new TypeError(`The queue's name must be a string, not ${describe(queueName)}`);
  const call = callOf(options, MOST_WARNINGS_KEPT);
  const found = await findInputs(pathsOf(inputs), call.conversion.to);
  const files = await jobsInto(pathOf("output folder", outDir), found, call.conversion);
  const conversion = await plannedConversion(files, call);
  return files.map(({ path, size = 0, output, isArchive, error }) => {
    if (output === undefined) throw new Error(`${path}: ${error?.message}`, { cause: error });
    // Workers need the absolute path, while `file()` gives the path as it was named.
    const queued = { ...call, conversion: { ...conversion, fileName: path } };
    return flowFor(queueName, planFor(resolve(path), size, queued), resolve(output), isArchive);
  });
}
