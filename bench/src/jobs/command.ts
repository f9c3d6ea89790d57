import { mkdir, rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { withoutBaseline } from "../contenders/catalog.js";
import { builtFile, packageFolderOf } from "../contenders/locate.js";
import { feedBytes, feedChunks } from "../inputs/feed.js";
import { RECORD_NAME } from "../inputs/generate.js";
import { runProgram } from "../processes.js";
import { formatBytes } from "../report/format.js";
import { summarize } from "../report/summarize.js";
import { verdictOf } from "../results.js";
import { verifyJsonFolder, verifyNdjsonFile } from "../verify/output-files.js";
import { type FeedBlock, prepareBlock } from "./feed-block.js";
import type { Context, Job } from "./job.js";
import { measureInTurns, type Trials } from "./turns.js";

const VARIANTS = ["xmltape-jobs-2", "xmltape-jobs-1", "two-processes"] as const;
const REPORT_MEMORY = new URL("../worker/report-memory.js", import.meta.url).href;

type Variant = (typeof VARIANTS)[number];

/** One run of the command. */
interface Share {
  args: string[];
  verify(): Promise<string | undefined>;
}

/** Writes a feed of that many blocks at `source`, and says how to convert it to `target`. */
type Prepare = (
  feed: FeedBlock,
  source: string,
  target: string,
) => Promise<Share & { name: string; bytes: number }>;

const prepareFolder: Prepare = async ({ block, blocks, expected }, source, target) => {
  const feed = { block, blocks: 1 };
  await mkdir(source);
  for (let file = 0; file < blocks; file++) await writeFile(join(source, `${file}.xml`), feedChunks(feed));
  return {
    name: `${blocks} files of ${formatBytes(feedBytes(feed))}`,
    bytes: blocks * feedBytes(feed),
    args: [source, "--out-dir", target],
    verify: () => verifyJsonFolder(target, blocks, expected),
  };
};

const prepareFile: Prepare = async (feed, source, target) => {
  await writeFile(source, feedChunks(feed));
  return {
    name: `one file of ${formatBytes(feedBytes(feed))}`,
    bytes: feedBytes(feed),
    args: [source, "--select", RECORD_NAME, "-o", target],
    verify: () => verifyNdjsonFile(target, feed.blocks, feed.expected),
  };
};

function remove(path: string): Promise<void> {
  return rm(path, { recursive: true, force: true });
}

function trialsOf(
  whole: Share,
  halves: Share[],
  targets: string,
  context: Context,
): Omit<Trials<Variant>, "input"> {
  const sharesOf = (variant: Variant): Share[] => (variant === "two-processes" ? halves : [whole]);
  function run(variant: Variant, ...nodeFlags: string[]): Promise<string[]> {
    const command = fileURLToPath(builtFile("dist/cli.js", packageFolderOf(variant, context.baseline)));
    const jobs = ["--jobs", withoutBaseline(variant) === "xmltape-jobs-2" ? "2" : "1"];
    return Promise.all(
      sharesOf(variant).map(({ args }) =>
        runProgram(process.execPath, [...nodeFlags, command, ...args, ...jobs]),
      ),
    );
  }
  return {
    rounds: context.settings.rounds,
    async verify(variant) {
      await remove(targets);
      const peaks = await run(variant, "--import", REPORT_MEMORY);
      const problems = await Promise.all(sharesOf(variant).map((share) => share.verify()));
      const peakMemoryBytes = peaks.reduce((sum, peak) => sum + Number(peak), 0);
      return { ...verdictOf(problems.find(Boolean)), peakMemoryBytes };
    },
    async time(variant) {
      await remove(targets);
      const start = performance.now();
      await run(variant);
      return performance.now() - start;
    },
  };
}

function commandJob(name: string, title: string, prepare: Prepare): Job<Variant> {
  return {
    name,
    title,
    large: true,
    contenders: [...VARIANTS],
    async run(variants, context) {
      const sources = join(context.scratch, "sources");
      const targets = join(context.scratch, "targets");
      context.progress("writing the input");
      await mkdir(sources);
      const feed = prepareBlock(context);
      const share = (part: string, blocks: number): ReturnType<Prepare> =>
        prepare({ ...feed, blocks }, join(sources, part), join(targets, part));
      const input = await share("whole", feed.blocks);
      const sizes = variants.includes("two-processes") ? [(feed.blocks + 1) >> 1, feed.blocks >> 1] : [];
      const halves = await Promise.all(
        sizes.filter(Boolean).map((blocks, at) => share(`half-${at}`, blocks)),
      );
      const measurements = await measureInTurns(variants, context, {
        input,
        ...trialsOf(input, halves, targets, context),
      });
      await Promise.all([sources, targets].map(remove));
      return summarize(measurements, "xmltape-jobs-2");
    },
  };
}

export const commandFolderJob = commandJob(
  "command-folder",
  "The command, on a folder of files",
  prepareFolder,
);
export const commandFileJob = commandJob(
  "command-file",
  "The command, on one file with --select",
  prepareFile,
);
