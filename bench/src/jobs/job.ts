import { writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Baseline } from "../baseline.js";
import { describeError } from "../errors.js";
import { type Input, inputOf } from "../inputs/files.js";
import { generateDocument, type Kind } from "../inputs/generate.js";
import type { Bun } from "../processes.js";
import { formatBytes } from "../report/format.js";
import type { Failure, Measurement, Outcome, SizeResult, TimedResult } from "../results.js";
import type { Settings } from "../settings.js";
import { medianRun } from "../statistics.js";

export interface Context {
  settings: Settings;
  /** The user's files; empty when there are none. */
  files: Input[];
  /** A folder that is removed at the end of the run. */
  scratch: string;
  bun?: Bun;
  baseline?: Baseline;
  progress(step: string): void;
}

export interface Job<Name extends string = string> {
  name: string;
  title: string;
  contenders: Name[];
  /** Takes minutes or gigabytes, and so runs only on request. */
  large?: boolean;
  run(contenders: Name[], context: Context): Promise<TimedResult | SizeResult>;
}

export function failureOf(error: unknown): Failure {
  return { status: "failed", problem: describeError(error) };
}

export function generatedInput(kind: Kind, bytes: number, { scratch, settings }: Context): Input {
  const xml = Buffer.from(generateDocument(kind, bytes, settings.seed));
  const path = join(scratch, `${kind}-${bytes}.xml`);
  writeFileSync(path, xml);
  return inputOf(`generated ${kind} ${formatBytes(bytes)}`, path, xml);
}

/** One at a time, and input by input, so that a drift in the machine's speed falls on all contenders alike. */
export async function measureAll<Name extends string, Subject extends { name: string; bytes: number }>(
  inputs: Subject[],
  contenders: Name[],
  context: Context,
  measure: (input: Subject, contender: Name) => Promise<Outcome>,
): Promise<Measurement[]> {
  const measurements: Measurement[] = [];
  for (const input of inputs) {
    const outcomes = new Map<Name, Outcome[]>(contenders.map((contender) => [contender, []]));
    for (let turn = 0; turn < context.settings.turns; turn++) {
      for (const contender of turn % 2 ? contenders.toReversed() : contenders) {
        context.progress(`${inputs.indexOf(input) + 1}/${inputs.length} ${input.name}, ${contender}`);
        outcomes.get(contender)?.push(await measure(input, contender).catch(failureOf));
      }
    }
    for (const [contender, runs] of outcomes) {
      measurements.push({ contender, input: input.name, inputBytes: input.bytes, ...medianRun(runs) });
    }
  }
  return measurements;
}
