import type { Contender } from "../contenders/catalog.js";
import { runTask } from "../processes.js";
import { summarize } from "../report/summarize.js";
import { timingOf } from "../statistics.js";
import { generatedInput, type Job, measureAll } from "./job.js";

export const coldStartJob: Job<Contender> = {
  name: "cold-start",
  title: "Import and a first 5 KB conversion",
  contenders: ["xmltape", "txml", "fast-xml-parser"],
  async run(contenders, context) {
    const inputs = [generatedInput("records", 5000, context)];
    const processes = Math.max(3, Math.round(context.settings.milliseconds / 40));
    const measurements = await measureAll(inputs, contenders, context, async (input, contender) => {
      const task = { kind: "first-use", contender, input } as const;
      // The first process gives the verdict, and brings the library's files into the page cache.
      const verified = await runTask(task);
      const samples: number[] = [];
      while (samples.length < processes) samples.push((await runTask(task)).milliseconds);
      return { ...verified, ...timingOf(samples) };
    });
    return summarize(measurements, "xmltape", "latency");
  },
};
