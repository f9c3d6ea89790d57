import { readFileSync } from "node:fs";
import { Bench } from "tinybench";
import type { Adapter } from "../contenders/adapter.js";
import { type Timed, verdictOf } from "../results.js";
import { type Timing, timingOf } from "../statistics.js";
import { cloneTree, copyBytes } from "./floors.js";
import { peakMemory } from "./memory.js";
import type { Task } from "./task.js";
import { type Trial, trialOf } from "./trial.js";

const FEWEST_SAMPLES = 3;

/** Quick calls are timed in batches this long, so that the median sample pays its share of garbage collection. */
const BATCH_MILLISECONDS = 20;

/** Each result escapes to here, so that the optimiser cannot drop the work. */
export const escaped: { result?: unknown } = {};

function repeat(trial: Trial, calls: number): void {
  for (let call = 0; call < calls; call++) {
    // The last result must not stay alive through the next call: the collector would have to move it.
    escaped.result = undefined;
    escaped.result = trial.run();
  }
}

async function repeatAwaiting(trial: Trial, calls: number): Promise<void> {
  for (let call = 0; call < calls; call++) {
    escaped.result = undefined;
    escaped.result = await trial.run();
  }
}

async function time(trial: Trial, milliseconds: number, isAsync: boolean): Promise<Timing> {
  async function sample(calls: number, time: number, iterations: number): Promise<readonly number[]> {
    const bench = new Bench({ time, iterations, warmup: false, retainSamples: true, throws: true });
    bench.add("trial", () => (isAsync ? repeatAwaiting : repeat)(trial, calls), { async: isAsync });
    const result = (isAsync ? await bench.run() : bench.runSync())[0]?.result;
    if (result?.state !== "completed" || !result.latency.samples)
      throw new Error("the timing did not complete");
    return result.latency.samples;
  }
  const warm = timingOf(await sample(1, milliseconds / 2, 1));
  const batchTime = Math.min(BATCH_MILLISECONDS, milliseconds / FEWEST_SAMPLES);
  const calls = Math.ceil(batchTime / Math.max(warm.milliseconds, 1e-4));
  const batches = await sample(calls, milliseconds, FEWEST_SAMPLES);
  return timingOf(batches.map((batch) => batch / calls));
}

async function firstRun(
  trial: Trial,
): Promise<{ peakMemoryBytes: number; isAsync: boolean; problem?: string }> {
  const returned = trial.run();
  const result = await returned;
  // Read before verifying, which builds a tree of its own.
  const peakMemoryBytes = peakMemory();
  return { peakMemoryBytes, isAsync: returned instanceof Promise, problem: await trial.verify(result) };
}

export async function measureTrial(trial: Trial, milliseconds: number): Promise<Timed> {
  const { peakMemoryBytes, isAsync, problem } = await firstRun(trial);
  return { ...verdictOf(problem), ...(await time(trial, milliseconds, isAsync)), peakMemoryBytes };
}

export async function measureDocument(adapter: Adapter, task: Task<"document">): Promise<Timed> {
  const { contender, work, input, milliseconds } = task;
  const xml = readFileSync(input.path);
  let trial: Trial;
  if (contender === "copy-bytes") trial = copyBytes(xml);
  else if (contender === "clone-tree") trial = cloneTree(adapter, xml, input);
  else trial = trialOf(adapter, work, xml, input);
  return measureTrial(trial, milliseconds);
}
