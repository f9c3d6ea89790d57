import { readFileSync } from "node:fs";
import { type Adapter, ability, convertToJson, decode } from "../contenders/adapter.js";
import { type Timed, verdictOf } from "../results.js";
import { timingOf } from "../statistics.js";
import { peakMemory } from "./memory.js";
import type { Task } from "./task.js";

/** From just before the library's import to its first JSON. The runtime's own start is the same for all. */
export async function measureFirstUse(
  load: () => Promise<Adapter>,
  { input }: Task<"first-use">,
): Promise<Timed> {
  const xml = readFileSync(input.path);
  const start = performance.now();
  const model = ability(await load(), "ordered");
  const json = convertToJson(model, xml);
  const timing = timingOf([performance.now() - start]);
  const peakMemoryBytes = peakMemory();
  const { findDifference } = await import("../verify/digest.js");
  const problem = findDifference(() => model.toTree(JSON.parse(decode(json))), input.expected, "document");
  return { ...verdictOf(problem), ...timing, peakMemoryBytes };
}
