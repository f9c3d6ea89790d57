import { type Contender, isOurs } from "../contenders/catalog.js";
import type { Input } from "../inputs/files.js";
import { KINDS } from "../inputs/generate.js";
import { runTask } from "../processes.js";
import { summarize, tenfoldGrowth } from "../report/summarize.js";
import type { Failure, Measurement, Outcome } from "../results.js";
import type { Work } from "../worker/task.js";
import { type Context, failureOf, generatedInput, type Job, measureAll } from "./job.js";

const SMALL_BYTES = 6 * 1024;

export function allDocuments(context: Context): Input[] {
  const { files, settings } = context;
  return files.length > 0
    ? files
    : KINDS.map((kind) => generatedInput(kind, settings.documentBytes, context));
}

export function smallDocuments(context: Context): Input[] {
  const small = context.files.filter((file) => file.bytes < SMALL_BYTES);
  return small.length > 0 ? small : KINDS.map((kind) => generatedInput(kind, 2000, context));
}

function measureDocuments(
  work: Work,
  inputs: Input[],
  contenders: Contender[],
  context: Context,
  original?: Contender,
): Promise<Measurement[]> {
  const { milliseconds } = context.settings;
  const run = (input: Input, contender: Contender): Promise<Outcome> =>
    runTask({ kind: "document", contender, work, input, milliseconds }, context).catch(failureOf);
  return measureAll(inputs, contenders, context, async (input, contender) => {
    const outcome = await run(input, contender);
    if (outcome.status !== "failed" || !original || !isOurs(contender)) return outcome;
    // The original runs here even if it is not among the chosen contenders.
    return { ...outcome, isFaithful: ((await run(input, original)) as Failure).problem === outcome.problem };
  });
}

interface DocumentJob extends Omit<Job<Contender>, "run"> {
  work: Work;
  inputs?: (context: Context) => Input[];
  /** The contender that ours is a drop-in for. */
  original?: Contender;
}

/** A job on whole documents. The first contender is the one that the others are compared with. */
export function documentJob({ work, inputs = allDocuments, original, ...job }: DocumentJob): Job<Contender> {
  return {
    ...job,
    run: async (contenders, context) =>
      summarize(
        await measureDocuments(work, inputs(context), contenders, context, original),
        job.contenders[0],
      ),
  };
}

export const scalingJob: Job<Contender> = {
  name: "scaling",
  title: "XML to JSON bytes, at ten times the size",
  contenders: ["xmltape", "copy-bytes"],
  async run(contenders, context) {
    const { documentBytes } = context.settings;
    const pairs = KINDS.map((kind) => ({
      kind,
      small: generatedInput(kind, documentBytes, context),
      large: generatedInput(kind, documentBytes * 10, context),
    }));
    const inputs = pairs.flatMap(({ small, large }) => [small, large]);
    const measurements = await measureDocuments(
      { action: "json", model: "ordered" },
      inputs,
      contenders,
      context,
    );
    const growth = contenders.flatMap((contender) =>
      pairs.flatMap(({ kind, small, large }) => {
        const factor = tenfoldGrowth(measurements, contender, small.name, large.name);
        return factor === undefined ? [] : [{ contender, input: kind, factor }];
      }),
    );
    return { ...summarize(measurements), growth };
  },
};
