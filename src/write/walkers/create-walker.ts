import type { Serializer } from "../markup/serializer.js";
import type { WritePlan } from "../plan.js";
import { CompactWalker } from "./compact-walker.js";
import { TreeWalker } from "./tree-walker.js";
import type { Walker } from "./walker.js";

export function createWalker(out: Serializer, plan: WritePlan): Walker {
  return plan.shape === "compact" ? new CompactWalker(out, plan) : new TreeWalker(out, plan);
}
