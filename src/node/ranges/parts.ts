// Ranges as independent jobs that leave part files, for machines that share storage.
import type { XmlError } from "../../surface/errors.js";
import { badOption, describe } from "../../surface/utilities.js";
import type { Call } from "../call.js";
import { type Channel, type Conversion, writeHeader } from "../conversion.js";
import { Findings } from "../findings.js";
import { describeFile, type InputFile, isStored, tryStat } from "../input-file.js";
import { type WriteOptions, writeOutput } from "../io/write.js";
import { Monitor } from "../monitor.js";
import {
  type ConvertOptions,
  callOf,
  type FilePath,
  lacksFields,
  MOST_WARNINGS_KEPT,
  pathOf,
} from "../options.js";
import { refuseClashes } from "../outputs.js";
import { convertToOneFile, throwFailure } from "../to-one-file.js";
import { JoinState } from "./join-state.js";
import { finishInOnePass, Joiner } from "./joiner.js";
import { type RangePart, readPart, writePart } from "./part-file.js";
import { makePlan, type RangePlan } from "./plan.js";

export type PlanOptions = Omit<ConvertOptions, "jobs" | "onWarning" | "signal">;

export interface JoinOptions {
  onWarning?: (warning: XmlError) => void;
  signal?: AbortSignal;
}

/** Large enough to dwarf the cost of a job on a queue. */
export const PART_RANGE_BYTES = 64 * 2 ** 20;

/** The call's conversion, complete and fit to be stored. */
export async function plannedConversion(files: readonly InputFile[], call: Call): Promise<Conversion> {
  let { conversion } = call;
  if (lacksFields(conversion)) {
    if (files.some((file) => !isStored(file) && tryStat(file.path)))
      throw badOption("fields", "given for a pipe", undefined);
    conversion = await (await import("../inferred.js")).inferredConversion(files, call);
  }
  // JSON would turn Infinity, as in `limits: { depth: Infinity }`, into null.
  const finite = (_: string, value: unknown): unknown =>
    value === Infinity ? Number.MAX_SAFE_INTEGER : value;
  return JSON.parse(JSON.stringify(conversion, finite));
}

/** A plan that was queued by version 0.1.0 may hold null for a limit of Infinity. */
export function withLimitsRestored(plan: RangePlan): RangePlan {
  const { conversion } = plan;
  const entries = Object.entries(conversion.options.limits ?? {});
  if (entries.every(([, limit]) => limit !== null)) return plan;
  const limits = Object.fromEntries(
    entries.map(([name, limit]) => [name, limit === null ? Infinity : limit]),
  );
  return { ...plan, conversion: { ...conversion, options: { ...conversion.options, limits } } };
}

/** Says how a file splits into ranges. Only the file's head is read, unless fields have to be inferred. */
export async function planRanges(input: FilePath, options: PlanOptions = {}): Promise<RangePlan> {
  const call = callOf(options, MOST_WARNINGS_KEPT);
  const path = pathOf("input", input);
  return makePlan(
    path,
    await plannedConversion([describeFile(path)], call),
    call.rangeBytes,
    PART_RANGE_BYTES,
  );
}

/** Converts the range `index`, from 0, into the file `part`. Doing it again, or twice at once, is harmless. */
export async function convertRange(plan: RangePlan, index: number, part: FilePath): Promise<RangePart> {
  if (!Number.isInteger(index) || index < 0 || index >= plan.count) {
    throw new TypeError(`The plan has ${plan.count} ranges, and none has the index ${describe(index)}`);
  }
  const path = pathOf("part", part);
  if (/\.gz$/i.test(path)) throw new TypeError(`A part is not compressed, so it cannot be named ${path}`);
  refuseClashes([{ ...describeFile(plan.input), output: path }]);
  return writePart(withLimitsRestored(plan), index, path);
}

async function joinParts(plan: RangePlan, parts: readonly RangePart[], channel: Channel): Promise<void> {
  writeHeader(plan.conversion, channel.sink);
  const byIndex = new Map(parts.map((part) => [part.index, part]));
  const state = new JoinState();
  const findings = new Findings(plan.conversion, channel.warn);
  const joiner = new Joiner(plan, { ...channel, onFindings: (found) => findings.addRange(found) }, state);
  for (let index = 0; index < plan.count; index++) {
    const guessed = await readPart(byIndex.get(index), channel.monitor);
    if (!(await joiner.join(index, guessed))) return finishInOnePass(plan, channel, state, findings);
  }
}

/** `joinRanges`, with a say in how the output is written. */
export async function joinInto(
  given: RangePlan,
  parts: readonly RangePart[],
  output: string,
  { onWarning, signal }: JoinOptions,
  how: WriteOptions,
): Promise<void> {
  const plan = withLimitsRestored(given);
  const file = describeFile(plan.input);
  refuseClashes([{ ...file, output }]);
  const monitor = new Monitor(signal);
  const conversion = onWarning ? plan.conversion : { ...plan.conversion, maxWarnings: 0 };
  const warn = (warning: XmlError): void => onWarning?.(warning);
  if (plan.count === 0) {
    const call: Call = { conversion, monitor, jobs: 1, onWarning: warn, onDone: throwFailure };
    await convertToOneFile([file], output, call, how);
  } else {
    await writeOutput(output, { signal, ...how }, (sink) =>
      joinParts({ ...plan, conversion }, parts, { sink, monitor, warn }),
    );
  }
}

/**
 * Writes what one pass would, from the parts that prove right, and converts the rest itself. The parts may come
 * in any order, and some may be missing. Their files are left in place.
 */
export async function joinRanges(
  plan: RangePlan,
  parts: readonly RangePart[],
  output: FilePath,
  options: JoinOptions = {},
): Promise<void> {
  await joinInto(plan, parts, pathOf("output", output), options, { durable: true });
}
