import { randomUUID } from "node:crypto";
import { dirname, join, resolve } from "node:path";
import type { Call } from "../node/convert/call.js";
import { hasTables, refuseSharedName } from "../node/convert/conversion.js";
import { type FilePath, pathOf, pathsOf } from "../node/convert/options.js";
import { findInputs } from "../node/inputs/find.js";
import { jobsInto, refuseClashes } from "../node/outputs/plan.js";
import {
  PART_RANGE_BYTES,
  type PlanOptions,
  plannedConversion,
  planningCall,
  stampedForInference,
} from "../node/parallel/ranges/parts.js";
import { makePlan, onePassPlan, type RangePlan } from "../node/parallel/ranges/plan.js";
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

function flowFor(
  queueName: string,
  plan: RangePlan,
  outputs: Omit<FileJobData, "plan" | "scratch">,
): ConversionFlow {
  const { output, outDir, isArchive } = outputs;
  const scratch = join(outDir ?? (isArchive ? output : dirname(output)), `.xmltape-${randomUUID()}`);
  const data: FileJobData = { plan, scratch, ...outputs };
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
  const call = planningCall(options);
  const folder = pathOf("output folder", outDir);
  const found = await findInputs(pathsOf(inputs), call.conversion.to);
  const files = stampedForInference(await jobsInto(folder, found, call.conversion), call);
  refuseSharedName(files, call.conversion);
  const conversion = await plannedConversion(files, call);
  if (call.conversion.infersTables) refuseClashes(files, conversion);
  const tablesFolder = hasTables(conversion) ? resolve(folder) : undefined;
  return files.map(({ path, size = 0, output, isArchive, error, stamp }) => {
    if (output === undefined) throw new Error(`${path}: ${error?.message}`, { cause: error });
    // Workers need the absolute path, while `file()` gives the path as it was named.
    const queued = { ...call, conversion: { ...conversion, fileName: path } };
    const plan = { ...planFor(resolve(path), size, queued), stamp };
    return flowFor(queueName, plan, { output: resolve(output), outDir: tablesFolder, isArchive });
  });
}
