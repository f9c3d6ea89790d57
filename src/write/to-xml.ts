import type { Options } from "../options/types.js";
import { openFrame } from "./frame.js";
import { Serializer } from "./markup/serializer.js";
import { planFor, planWriting, type WritePlan } from "./plan.js";
import { createWalker } from "./walkers/create-walker.js";

/**
 * Writes a value as XML. `options.shape` says what the value is; the default is `"ordered"`.
 * @throws {XmlError} when the result would not be well-formed; its `path` names the value.
 */
export function toXml(value: unknown, options: Options = {}): string {
  return writeDocument(value, planWriting(options));
}

export function writeDocument(value: unknown, plan: WritePlan): string {
  if (plan.envelope) {
    const { walker, finish } = openFrame(plan);
    walker.content(value);
    return finish();
  }
  if (plan.shape === "lossless" && plan.root === undefined) plan = planFor(value, plan);
  const out = new Serializer(undefined, plan.serializer);
  createWalker(out, plan).document(value);
  return out.finish();
}
