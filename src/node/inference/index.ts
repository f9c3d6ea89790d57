// Inference for the command and for xmltape/node alike.
import type { Outline } from "../../infer/outline.js";
import { nestsDirectly, withoutNesting } from "../../infer/unclosed.js";
import type { Call, Outcome } from "../convert/call.js";
import type { Input } from "../inputs/read.js";
import { outlineOf } from "./first-pass.js";

export { type Inference, inferenceFrom } from "./options.js";
export { outlineOf };

interface QuietPass {
  outline: Outline;
  failures: Outcome[];
}

async function readQuietly(
  files: readonly Input[],
  call: Call,
  summarizes: boolean,
): Promise<QuietPass & { codes: Set<string> }> {
  const { conversion } = call;
  const { options } = conversion;
  // The records that follow one which will be rejected need their columns too.
  const mode = conversion.rejects && options.mode !== "html" ? "recover" : options.mode;
  const failures: Outcome[] = [];
  const codes = new Set<string>();
  const outline = await outlineOf(files, {
    ...call,
    conversion: { ...conversion, options: { ...options, mode }, maxWarnings: 0, summarizes },
    onDone(outcome) {
      if (outcome.error) failures.push(outcome);
      for (const { first } of outcome.summary?.groups ?? []) codes.add(first.code);
    },
    onPassedOver: undefined,
  });
  return { outline, failures, codes };
}

/** The first of two passes. It reports nothing, since the second comes upon every fault again. */
export async function outlineQuietly(files: readonly Input[], call: Call): Promise<QuietPass> {
  const pass = await readQuietly(files, call, false);
  const isForgiving = call.conversion.rejects || call.conversion.options.mode === "recover";
  if (!isForgiving || !pass.outline.roots.some(nestsDirectly)) return pass;
  // A record that lacks its end tag takes in the others, and would pass for a tree. Only the warnings tell.
  const { codes } = await readQuietly(files, call, true);
  return codes.has("mismatched-tag") ? { ...pass, outline: withoutNesting(pass.outline) } : pass;
}
