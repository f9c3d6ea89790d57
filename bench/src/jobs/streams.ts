import type { Contender } from "../contenders/catalog.js";
import { feedBytes } from "../inputs/feed.js";
import { runTask } from "../processes.js";
import { formatBytes } from "../report/format.js";
import { summarize } from "../report/summarize.js";
import { verdictOf } from "../results.js";
import type { StreamWork } from "../worker/task.js";
import { prepareBlock } from "./feed-block.js";
import { type Job, measureAll } from "./job.js";

interface Pass {
  /** A multiple of the feed's size. */
  scale: number;
  faulty: boolean;
}

export function streamJob(
  description: Omit<Job<Contender>, "run"> & { work: StreamWork; passes?: Pass[] },
): Job<Contender> {
  const { work, passes = [{ scale: 1, faulty: false }], ...job } = description;
  return {
    ...job,
    large: true,
    async run(contenders, context) {
      const { block, blockPath, blocks: plainBlocks, expected } = prepareBlock(context);
      const feeds = passes.map(({ scale, faulty }) => {
        const blocks = plainBlocks * scale;
        const bytes = feedBytes({ block, blocks, faulty });
        return {
          name: `${formatBytes(bytes)} feed${faulty ? " with a fault at its end" : ""}`,
          bytes,
          blocks,
          faulty,
        };
      });
      const measurements = await measureAll(
        feeds,
        contenders,
        context,
        async ({ blocks, faulty }, contender) => {
          const common = { contender, work, blockPath };
          const { problem, unitsPerBlock } = await runTask(
            { kind: "stream-sample", ...common, expected },
            context,
          );
          const timed = await runTask({ kind: "stream", ...common, blocks, faulty, unitsPerBlock }, context);
          return problem === undefined ? timed : { ...timed, ...verdictOf(problem) };
        },
      );
      return summarize(measurements);
    },
  };
}
