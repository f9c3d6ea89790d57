import { mkdir, rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { builtFile } from "../contenders/locate.js";
import { feedBytes, feedChunks } from "../inputs/feed.js";
import { RECORD_NAME } from "../inputs/generate.js";
import { runProgram } from "../processes.js";
import { formatBytes } from "../report/format.js";
import { summarize } from "../report/summarize.js";
import { verdictOf } from "../results.js";
import { verifyJsonFolder, verifyNdjsonFile } from "../verify/output-files.js";
import { type FeedBlock, prepareBlock } from "./feed-block.js";
import type { Job } from "./job.js";
import { measureInTurns, type Trials } from "./turns.js";

const THREADS = { "xmltape-jobs-2": 2, "xmltape-jobs-1": 1 };
const ROUNDS = 11;
const REPORT_MEMORY = new URL("../worker/report-memory.js", import.meta.url).href;

type Variant = keyof typeof THREADS;

interface Conversion {
  name: string;
  bytes: number;
  args: string[];
  verify(): Promise<string | undefined>;
}

/** Writes what is to be converted at `source`, and says how to convert it to `target`. */
type Prepare = (feed: FeedBlock, source: string, target: string) => Promise<Conversion>;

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

function trialsOf(conversion: Conversion, target: string): Trials<Variant> {
  const command = [fileURLToPath(builtFile("dist/cli.js")), ...conversion.args, "--jobs"];
  const run = (variant: Variant, ...nodeFlags: string[]): Promise<string> =>
    runProgram(process.execPath, [...nodeFlags, ...command, String(THREADS[variant])]);
  return {
    input: conversion,
    rounds: ROUNDS,
    async verify(variant) {
      await remove(target);
      const peakMemoryBytes = Number(await run(variant, "--import", REPORT_MEMORY));
      return { ...verdictOf(await conversion.verify()), peakMemoryBytes };
    },
    async time(variant) {
      await remove(target);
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
    contenders: Object.keys(THREADS) as Variant[],
    async run(variants, context) {
      const source = join(context.scratch, "source");
      const target = join(context.scratch, "target");
      context.progress("writing the input");
      const conversion = await prepare(prepareBlock(context), source, target);
      const measurements = await measureInTurns(variants, context, trialsOf(conversion, target));
      await Promise.all([source, target].map(remove));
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
