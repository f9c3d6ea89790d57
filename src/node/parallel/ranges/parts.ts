// Ranges as independent jobs that leave part files, for machines that share storage.
import type { XmlError } from "../../../surface/errors.js";
import { badOption, describe, type Reject } from "../../../surface/utilities.js";
import type { Call } from "../../convert/call.js";
import { type Conversion, type DocumentOutput, lacksFields } from "../../convert/conversion.js";
import {
  type ConvertOptions,
  callOf,
  type FilePath,
  MOST_WARNINGS_KEPT,
  pathOf,
} from "../../convert/options.js";
import { type Stamped, stamped } from "../../convert/stable-inputs.js";
import { convertOneInput, takesSeveral, throwFailure } from "../../convert/to-one-file.js";
import { writeConverted } from "../../convert/write-converted.js";
import { describeFile, type InputFile, isStored, tryStat } from "../../inputs/input-file.js";
import { OutputClaims } from "../../outputs/claims.js";
import { refuseClashes } from "../../outputs/plan.js";
import { type OutputName, pathsFor } from "../../outputs/table-paths.js";
import type { WriteOptions } from "../../outputs/write.js";
import { Findings, type Summary } from "../../reports/findings.js";
import { withLateLosses } from "../../reports/late-losses.js";
import { Monitor } from "../../system/monitor.js";
import { JoinState } from "./join-state.js";
import { finishInOnePass, Joiner } from "./joiner.js";
import { type RangePart, readPart, writePart } from "./part-file.js";
import { makePlan, type RangePlan, refuseOutdated } from "./plan.js";

export type PlanOptions = Omit<ConvertOptions, "jobs" | "onWarning" | "onReject" | "signal">;

export interface JoinOptions {
  onWarning?: (warning: XmlError) => void;
  /** A range with a bad record leaves no usable part, and is converted here. */
  onReject?: (reject: Reject) => void;
  signal?: AbortSignal;
}

/** Large enough to dwarf the cost of a job on a queue. */
export const PART_RANGE_BYTES = 64 * 2 ** 20;

/** A function cannot be stored with a plan, and the records that it was to take would go nowhere. */
export function planningCall(options: PlanOptions): Call {
  const call = callOf(options, MOST_WARNINGS_KEPT);
  if (call.onReject)
    throw new TypeError(
      'Option "onReject" cannot be stored in a plan or a job. joinRanges and convertFiles take it',
    );
  return call;
}

/** Fields that are inferred now fit the files only as they are now. */
export function stampedForInference<F extends InputFile>(files: F[], { conversion }: Call): (F & Stamped)[] {
  return lacksFields(conversion) ? files.map(stamped) : files;
}

/** The call's conversion, complete and fit to be stored. */
export async function plannedConversion(files: readonly InputFile[], call: Call): Promise<Conversion> {
  let { conversion } = call;
  if (lacksFields(conversion)) {
    if (files.some((file) => !isStored(file) && tryStat(file.path)))
      throw badOption("fields", "given for a pipe", undefined);
    conversion = await (await import("../../convert/inferred.js")).inferredConversion(files, call);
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
  const call = planningCall(options);
  const path = pathOf("input", input);
  const [file] = stampedForInference([describeFile(path)], call);
  const plan = makePlan(path, await plannedConversion([file], call), call.rangeBytes, PART_RANGE_BYTES);
  return file.stamp === undefined ? plan : { ...plan, stamp: file.stamp };
}

/** Converts the range `index`, from 0, into the file `part`. Doing it again, or twice at once, is harmless. */
export async function convertRange(plan: RangePlan, index: number, part: FilePath): Promise<RangePart> {
  if (!Number.isInteger(index) || index < 0 || index >= plan.count) {
    throw new TypeError(`The plan has ${plan.count} ranges, and none has the index ${describe(index)}`);
  }
  const path = pathOf("part", part);
  if (/\.gz$/i.test(path)) throw new TypeError(`A part is not compressed, so it cannot be named ${path}`);
  new OutputClaims([describeFile(plan.input)]).claim(plan.input, path);
  return writePart(withLimitsRestored(plan), index, path);
}

async function joinParts(plan: RangePlan, parts: readonly RangePart[], out: DocumentOutput): Promise<void> {
  const byIndex = new Map(parts.map((part) => [part.index, part]));
  const state = JoinState.atStart(plan.conversion);
  const findings = new Findings(plan.conversion, out.warn, out.reject);
  const joiner = new Joiner(plan, { ...out, onFindings: (found) => findings.addRange(found) }, state);
  for (let index = 0; index < plan.count; index++) {
    const guessed = await readPart(plan, byIndex.get(index), out.monitor);
    if (!(await joiner.join(index, guessed))) return finishInOnePass(plan, out, state, findings);
  }
  out.onSummary?.(findings.takeSummary());
}

/** `joinRanges`, with a say in how the output is written. */
export async function joinInto(
  given: RangePlan,
  parts: readonly RangePart[],
  name: OutputName,
  { onWarning, onReject, signal }: JoinOptions,
  how: WriteOptions,
): Promise<void> {
  const plan = withLimitsRestored(given);
  const file = { ...describeFile(plan.input), stamp: plan.stamp };
  refuseClashes([{ ...file, ...name }], plan.conversion);
  const monitor = new Monitor(signal);
  const maxWarnings = onWarning ? plan.conversion.maxWarnings : 0;
  const conversion = { ...plan.conversion, maxWarnings, rejects: onReject !== undefined };
  const hearing = withLateLosses({ onWarning: (warning) => onWarning?.(warning), onDone: throwFailure });
  const warn = (warning: XmlError): void => hearing.onWarning(warning, plan.input);
  const onSummary = (summary: Summary): void => hearing.onDone({ path: plan.input, summary });
  const reject = (record: Reject): void => onReject?.(record);
  const call: Call = {
    conversion,
    monitor,
    jobs: 1,
    onReject: reject,
    ...hearing,
  };
  await writeConverted(call, plan.input, pathsFor(name, conversion), how, async (sink) => {
    if (plan.count === 0) return convertOneInput(file, sink, call, takesSeveral(conversion, name.output));
    await joinParts({ ...plan, conversion }, parts, { sink, monitor, warn, reject, onSummary });
    refuseOutdated(plan);
  });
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
  await joinInto(plan, parts, { output: pathOf("output", output) }, options, { durable: true });
}
