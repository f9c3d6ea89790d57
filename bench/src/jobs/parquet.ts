// The command from XML to tables of Parquet, beside the same tables as CSV, and as NDJSON that DuckDB converts.
import { mkdir, rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { withoutBaseline } from "../contenders/catalog.js";
import { builtFile, packageFolderOf } from "../contenders/locate.js";
import { type Feed, feedBytes, feedChunks } from "../inputs/feed.js";
import { generateItems, KINDS, RECORD_NAME } from "../inputs/generate.js";
import { runInFolder, runProgram } from "../processes.js";
import { formatBytes } from "../report/format.js";
import { summarize } from "../report/summarize.js";
import { type Measurement, verdictOf } from "../results.js";
import type { Context, Job } from "./job.js";
import { measureInTurns } from "./turns.js";

const REPORT_MEMORY = new URL("../worker/report-memory.js?stderr", import.meta.url).href;
const DUCKDB = fileURLToPath(new URL("../worker/duckdb.js", import.meta.url));
/** Far more than a dictionary or Snappy's window holds, so that repeating a block saves the encoder no work. */
const BLOCK_BYTES = 10e6;
const MANY_TABLES = 30;

/** What the command writes, and what the contender leaves in the end. */
const CONTENDERS = {
  "xmltape-csv": { to: "csv", written: "csv", result: "csv" },
  "xmltape-parquet": { to: "parquet", written: "parquet", result: "parquet" },
  "ndjson-duckdb": { to: "json", written: "ndjson", result: "parquet" },
};

type Contender = keyof typeof CONTENDERS;

interface Case {
  name: string;
  feed: Feed;
  /** Without these, they are inferred before anything is timed. */
  tables?: object;
  rounds: number;
}

function feedOf(bytes: number, generate: (bytes: number) => string): Feed {
  const blocks = Math.ceil(bytes / BLOCK_BYTES);
  return { block: Buffer.from(generate(bytes / blocks)), blocks };
}

async function measure(input: Case, contenders: Contender[], context: Context): Promise<Measurement[]> {
  const folder = join(context.scratch, "tables");
  const [out, schema] = [join(folder, "out"), join(folder, "schema.sql")];
  const node = (args: string[], output = "stdout"): Promise<string> =>
    runInFolder(folder, [process.execPath, ...args], join(folder, output));
  const commandOf = (contender: string): string =>
    fileURLToPath(builtFile("dist/cli.js", packageFolderOf(contender, context.baseline)));
  const digest = (extension: string): Promise<string> =>
    runProgram(process.execPath, [DUCKDB, "digest", schema, out, extension]);

  /** `flags` are Node's own. */
  async function run(contender: Contender, ...flags: string[]) {
    const { to, written, result } = CONTENDERS[withoutBaseline(contender)];
    await rm(out, { recursive: true, force: true });
    const args = ["in.xml", "--options", "options.json", "--to", to, "-o", `out/{table}.${written}`];
    const start = performance.now();
    const lastErrors = [await node([...flags, commandOf(contender), ...args])];
    if (result !== written) lastErrors.push(await node([...flags, DUCKDB, "convert", schema, out, written]));
    return { milliseconds: performance.now() - start, lastErrors, result };
  }

  context.progress(`writing ${input.name}`);
  await mkdir(folder);
  await writeFile(join(folder, "in.xml"), feedChunks(input.feed));
  const command = commandOf("xmltape");
  if (input.tables) await writeFile(join(folder, "options.json"), JSON.stringify({ tables: input.tables }));
  else await node([command, "in.xml", "--tables", "auto", "--infer"], "options.json");
  await node([command, "--options", "options.json", "--sql"], "schema.sql");
  await node([command, "in.xml", "--options", "options.json", "-o", "out/{table}.ndjson"]);
  const expected = await digest("ndjson");

  const bytes = feedBytes(input.feed);
  const measurements = await measureInTurns(contenders, context, {
    input: { name: `${input.name} ${formatBytes(bytes)}`, bytes },
    rounds: input.rounds,
    async verify(contender) {
      const { lastErrors, result } = await run(contender, "--import", REPORT_MEMORY);
      const problem = (await digest(result)) === expected ? undefined : "other rows than in the NDJSON";
      return { ...verdictOf(problem), peakMemoryBytes: Math.max(...lastErrors.map(Number)) };
    },
    time: async (contender) => (await run(contender)).milliseconds,
  });
  await rm(folder, { recursive: true });
  return measurements;
}

/** Products under thirty names in turn, each name with a table of its own. */
function manyTables({ settings }: Context): Case {
  let tags = 0;
  const numbered = (tag: string): string => tag + ((tags++ >> 1) % MANY_TABLES);
  const feed = feedOf(settings.feedBytes, (bytes) =>
    generateItems("records", bytes, settings.seed).replace(new RegExp(`</?${RECORD_NAME}`, "g"), numbered),
  );
  const fields = {
    _id: "id()",
    id: { path: "@id", type: "integer" },
    available: "@available",
    name: "name",
    price: { path: "price", type: "decimal", precision: 9, scale: 2 },
    currency: "price/@currency",
    description: "description",
  };
  const names = Array.from({ length: MANY_TABLES }, (_, number) => RECORD_NAME + number);
  const tables = Object.fromEntries(names.map((name) => [name, { select: name, fields }]));
  return { name: `${MANY_TABLES} tables`, feed, tables, rounds: 1 };
}

const kindsJob: Job<Contender> = {
  name: "command-parquet",
  title: "The command, to inferred tables of Parquet",
  large: true,
  contenders: Object.keys(CONTENDERS) as Contender[],
  async run(contenders, context) {
    const { feedBytes, seed, rounds } = context.settings;
    const measurements: Measurement[] = [];
    for (const kind of KINDS) {
      const feed = feedOf(feedBytes / 10, (bytes) => generateItems(kind, bytes, seed));
      measurements.push(...(await measure({ name: kind, feed, rounds }, contenders, context)));
    }
    return summarize(measurements, "xmltape-csv");
  },
};

const manyTablesJob: Job<Contender> = {
  name: "command-parquet-tables",
  title: "The command, to thirty tables of Parquet",
  large: true,
  contenders: ["xmltape-parquet"],
  run: async (contenders, context) =>
    summarize(await measure(manyTables(context), contenders, context), "xmltape-parquet"),
};

export const PARQUET_JOBS: Job[] = [kindsJob, manyTablesJob];
