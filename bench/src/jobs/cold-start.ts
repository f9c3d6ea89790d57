import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { build } from "esbuild";
import { type Contender, LIBRARIES, withoutBaseline } from "../contenders/catalog.js";
import { locate, packageFolderOf } from "../contenders/locate.js";
import type { Input } from "../inputs/files.js";
import { runProgram, runTask } from "../processes.js";
import { summarize } from "../report/summarize.js";
import type { Measurement } from "../results.js";
import { allDocuments } from "./documents.js";
import { type Context, generatedInput, type Job } from "./job.js";
import { measureInTurns } from "./turns.js";

/**
 * The timed program is one small file. The usual worker loads ten modules first, and collecting their garbage
 * would fall within the few milliseconds that are timed.
 */
async function writeProgram(contender: Contender, outfile: string): Promise<void> {
  const contents = `
    import { adapt } from "../contenders/${contender}.js";
    import { timeColdStart } from "../worker/cold-start.js";
    await timeColdStart(adapt);`;
  const resolveDir = fileURLToPath(new URL(".", import.meta.url));
  await build({ stdin: { contents, resolveDir }, bundle: true, platform: "node", format: "esm", outfile });
}

/** What a function that converts XML to JSON imports of each library. */
const IMPORTED: Partial<Record<Contender, string>> = {
  xmltape: "toJsonBytes",
  txml: "parse",
  "fast-xml-parser": "XMLParser",
};

/** Gives the URL of the library as its package has it, or of one minified file with just what is imported. */
async function libraryOf(name: Contender, isBundled: boolean, context: Context): Promise<string> {
  const library = withoutBaseline(name);
  const url = locate(LIBRARIES[library].specifier as string, packageFolderOf(name, context.baseline));
  if (!isBundled) return url;
  const outfile = join(context.scratch, `bundled-${name.replace(":", "-")}.mjs`);
  const contents = `export { ${IMPORTED[library]} } from ${JSON.stringify(fileURLToPath(url))};`;
  const stdin = { contents, resolveDir: context.scratch };
  await build({ stdin, bundle: true, minify: true, platform: "node", format: "esm", outfile });
  return pathToFileURL(outfile).href;
}

interface ColdJob extends Omit<Job<Contender>, "run"> {
  action: "json" | "parse";
  inputs(context: Context): Input[];
  /** There is one round for this much of `--time`. */
  millisecondsPerRound: number;
  isBundled?: boolean;
}

/** Each contender has its adapter in the file of its name. */
function coldJob({
  action,
  inputs,
  millisecondsPerRound,
  isBundled = false,
  ...job
}: ColdJob): Job<Contender> {
  return {
    ...job,
    async run(contenders, context) {
      const programOf = (name: Contender): string =>
        join(context.scratch, `start-${withoutBaseline(name)}.mjs`);
      for (const name of contenders) await writeProgram(withoutBaseline(name), programOf(name));
      const urls = new Map<Contender, string>();
      for (const name of contenders) urls.set(name, await libraryOf(name, isBundled, context));
      const measurements: Measurement[] = [];
      for (const input of inputs(context)) {
        const measured = await measureInTurns(contenders, context, {
          input,
          rounds: Math.max(3, Math.round(context.settings.milliseconds / millisecondsPerRound)),
          verify: (contender) =>
            runTask(
              { kind: "first-use", contender, input, action, libraryUrl: urls.get(contender) },
              context,
            ),
          async time(name) {
            const libraryUrl = urls.get(name) as string;
            return JSON.parse(
              await runProgram(process.execPath, [programOf(name), libraryUrl, input.path, action]),
            );
          },
        });
        measurements.push(...measured);
      }
      return summarize(measurements, "xmltape", "latency");
    },
  };
}

const onDocuments = {
  contenders: ["xmltape", "txml", "fast-xml-parser", "xml2js"] as Contender[],
  inputs: allDocuments,
  millisecondsPerRound: 100,
};

export const COLD_JOBS = [
  coldJob({
    name: "cold-start",
    title: "New process: import, and convert 5 KB to JSON",
    contenders: ["xmltape", "txml", "fast-xml-parser"],
    action: "json",
    inputs: (context) => [generatedInput("records", 5000, context)],
    millisecondsPerRound: 40,
  }),
  coldJob({
    name: "cold-json",
    title: "New process: import, and convert a file to JSON",
    action: "json",
    ...onDocuments,
  }),
  coldJob({
    name: "cold-bundled",
    title: "New process: import a bundle, and convert",
    action: "json",
    ...onDocuments,
    contenders: Object.keys(IMPORTED) as Contender[],
    isBundled: true,
  }),
  coldJob({
    name: "cold-parse",
    title: "New process: import, and parse a file",
    action: "parse",
    ...onDocuments,
  }),
];
