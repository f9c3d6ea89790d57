import type { Contender } from "../contenders/catalog.js";
import { runTask } from "../processes.js";
import { summarize } from "../report/summarize.js";
import type { Timed } from "../results.js";
import { generatedInput, type Job } from "./job.js";
import { measureInTurns } from "./turns.js";

export const coldStartJob: Job<Contender> = {
  name: "cold-start",
  title: "Import and a first 5 KB conversion",
  contenders: ["xmltape", "txml", "fast-xml-parser"],
  async run(contenders, context) {
    const input = generatedInput("records", 5000, context);
    const firstUse = (contender: Contender): Promise<Timed> =>
      runTask({ kind: "first-use", contender, input });
    const measurements = await measureInTurns(contenders, context, {
      input,
      rounds: Math.max(3, Math.round(context.settings.milliseconds / 40)),
      verify: firstUse,
      time: async (contender) => (await firstUse(contender)).milliseconds,
    });
    return summarize(measurements, "xmltape", "latency");
  },
};
