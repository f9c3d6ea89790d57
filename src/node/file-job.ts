// One whole file as a unit of work, for any thread or machine.
import type { Channel, Conversion } from "./conversion.js";
import { type PackedError, packError } from "./errors.js";
import { discard, type Sink } from "./io/sink.js";
import { writeFileWhole } from "./io/write.js";
import type { Monitor } from "./monitor.js";
import { convertInOnePass } from "./one-pass.js";

/** What became of a file, as plain JSON. */
export interface Outcome {
  warnings: PackedError[];
  error?: PackedError;
}

/** Gives `produce` a sink for the output file, or without one a sink that keeps nothing. */
export function withOutput(
  output: string | undefined,
  { signal }: Monitor,
  produce: (sink: Sink) => Promise<void>,
): Promise<void> {
  return output === undefined ? produce(discard) : writeFileWhole(output, { signal }, produce);
}

export async function outcomeOf(convert: (warn: Channel["warn"]) => Promise<void>): Promise<Outcome> {
  const warnings: PackedError[] = [];
  try {
    await convert((warning) => warnings.push(packError(warning)));
    return { warnings };
  } catch (error) {
    return { warnings, error: packError(error ?? {}) };
  }
}

export function runFileJob(
  { path, output }: { path: string; output?: string },
  conversion: Conversion,
  monitor: Monitor,
): Promise<Outcome> {
  return outcomeOf((warn) =>
    withOutput(output, monitor, (sink) => convertInOnePass(path, conversion, { sink, warn, monitor })),
  );
}
