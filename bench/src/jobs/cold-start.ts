import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { LIBRARIES } from "../contenders/catalog.js";
import { locate } from "../contenders/locate.js";
import { runProgram, runTask } from "../processes.js";
import { summarize } from "../report/summarize.js";
import { generatedInput, type Job } from "./job.js";
import { measureInTurns } from "./turns.js";

/** Each has its adapter in the file of its name. */
const CONTENDERS = ["xmltape", "txml", "fast-xml-parser"] as const;

type Starter = (typeof CONTENDERS)[number];

/**
 * The timed program is one small file. The usual worker loads ten modules first, and collecting their garbage
 * would fall within the few milliseconds that are timed.
 */
async function writeProgram(contender: Starter, outfile: string): Promise<void> {
  const contents = `
    import { adapt } from "../contenders/${contender}.js";
    import { timeColdStart } from "../worker/cold-start.js";
    await timeColdStart(adapt);`;
  const resolveDir = fileURLToPath(new URL(".", import.meta.url));
  await build({ stdin: { contents, resolveDir }, bundle: true, platform: "node", format: "esm", outfile });
}

export const coldStartJob: Job<Starter> = {
  name: "cold-start",
  title: "Import and a first 5 KB conversion",
  contenders: [...CONTENDERS],
  async run(contenders, context) {
    const input = generatedInput("records", 5000, context);
    const programOf = (contender: Starter): string => join(context.scratch, `start-${contender}.mjs`);
    const measurements = await measureInTurns(contenders, context, {
      input,
      rounds: Math.max(3, Math.round(context.settings.milliseconds / 40)),
      async verify(contender) {
        await writeProgram(contender, programOf(contender));
        return runTask({ kind: "first-use", contender, input });
      },
      async time(contender) {
        const libraryUrl = locate(LIBRARIES[contender].specifier as string);
        return Number(await runProgram(process.execPath, [programOf(contender), libraryUrl, input.path]));
      },
    });
    return summarize(measurements, "xmltape", "latency");
  },
};
