// The entry of a process that measures one feature: the task in its argument, one line of JSON out.
import { readFileSync } from "node:fs";
import type { Input } from "../../inputs/files.js";
import { type Timed, verdictOf } from "../../results.js";
import { timingOf } from "../../statistics.js";
import { answerWith } from "../answer.js";
import { peakMemory } from "../memory.js";
import type { DOCUMENT_TRIALS } from "./documents.js";
import type { PASSES, PassInput } from "./passes.js";

export type FeatureWork =
  | { trial: keyof typeof DOCUMENT_TRIALS; input: Input; milliseconds: number }
  | { pass: keyof typeof PASSES; input: PassInput };

/** The exports of all the modules at `urls` are taken together as the library. */
export type FeatureTask = FeatureWork & { urls: string[] };

async function perform(task: FeatureTask): Promise<Timed> {
  const library = Object.assign({}, ...(await Promise.all(task.urls.map((url) => import(url)))));
  if ("trial" in task) {
    const [{ DOCUMENT_TRIALS }, { measureTrial }] = await Promise.all([
      import("./documents.js"),
      import("../document.js"),
    ]);
    const trial = DOCUMENT_TRIALS[task.trial](library, readFileSync(task.input.path), task.input);
    return measureTrial(trial, task.milliseconds);
  }
  const { PASSES } = await import("./passes.js");
  const start = performance.now();
  const verify = await PASSES[task.pass](library, task.input);
  const timing = timingOf([performance.now() - start]);
  const peakMemoryBytes = peakMemory();
  return { ...verdictOf(await verify()), ...timing, peakMemoryBytes };
}

await answerWith(perform);
