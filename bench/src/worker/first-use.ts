import { readFileSync } from "node:fs";
import { type Adapter, ability, convertToJson, decode } from "../contenders/adapter.js";
import { verdictOf } from "../results.js";
import { peakMemory } from "./memory.js";
import type { Replies, Task } from "./task.js";

export async function verifyFirstUse(
  adapter: Adapter,
  { input }: Task<"first-use">,
): Promise<Replies["first-use"]> {
  const model = ability(adapter, "ordered");
  const json = convertToJson(model, readFileSync(input.path));
  const peakMemoryBytes = peakMemory();
  const { findDifference } = await import("../verify/digest.js");
  const problem = findDifference(() => model.toTree(JSON.parse(decode(json))), input.expected, "document");
  return { ...verdictOf(problem), peakMemoryBytes };
}
