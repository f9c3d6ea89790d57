import { readFileSync } from "node:fs";
import { type Adapter, convertToJson, decode, firstModel, readBytes } from "../contenders/adapter.js";
import { verdictOf } from "../results.js";
import { peakMemory } from "./memory.js";
import type { Replies, Task } from "./task.js";

export async function verifyFirstUse(
  adapter: Adapter,
  { input, action }: Task<"first-use">,
): Promise<Replies["first-use"]> {
  const model = firstModel(adapter);
  const xml = readFileSync(input.path);
  const result = action === "json" ? convertToJson(model, xml) : readBytes(model, xml);
  const peakMemoryBytes = peakMemory();
  const { findDifference } = await import("../verify/digest.js");
  const read = () => model.toTree(result instanceof Uint8Array ? JSON.parse(decode(result)) : result);
  const problem = findDifference(read, input.expected, adapter.ordered ? "document" : "by-name");
  return { ...verdictOf(problem), peakMemoryBytes };
}
