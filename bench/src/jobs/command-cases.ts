// The command with its default number of threads, on the kinds of file that it is given in practice.
import { createWriteStream } from "node:fs";
import { mkdir, rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import { fileURLToPath } from "node:url";
import { createGzip } from "node:zlib";
import { isFloor } from "../contenders/catalog.js";
import { builtFile, packageFolderOf } from "../contenders/locate.js";
import { feedBytes, feedChunks } from "../inputs/feed.js";
import { generateItems, HEAD, RECORD_NAME, ROOT_NAME, TAIL } from "../inputs/generate.js";
import { runInFolder } from "../processes.js";
import { formatBytes } from "../report/format.js";
import { summarize } from "../report/summarize.js";
import { verdictOf } from "../results.js";
import { verifyGzipFile, verifyNdjsonFile, verifyXmlFile } from "../verify/output-files.js";
import { referenceDigests, referenceTree } from "../verify/reference.js";
import type { Tree } from "../verify/tree.js";
import { type FeedBlock, prepareBlock } from "./feed-block.js";
import { failureOf, type Job } from "./job.js";
import { measureInTurns } from "./turns.js";

const REPORT_MEMORY = new URL("../worker/report-memory.js?stderr", import.meta.url).href;
const SELECT = ["--select", RECORD_NAME];
const SMALL_FILE_BYTES = 2700;
const SMALL_FILES_FOR_A_BLOCK = 20;
const INFLATE = `require("fs").createReadStream("in.xml.gz", { highWaterMark: 2 ** 20 })
  .pipe(require("zlib").createGunzip({ chunkSize: 2 ** 20 })).resume()`;

/** Its files are in one folder, where the command runs. Those that it writes are in `out`. */
interface Case {
  bytes: number;
  name?: string;
  args: string[];
  /** The program and arguments of the job's floor. */
  floor?: string[];
  verify(): Promise<string | undefined>;
}

interface CaseJob extends Pick<Job, "name" | "title"> {
  floor?: string;
  /** The input's size, as a share of the feed's. */
  scale?: number;
  /** For the jobs whose point is memory, one round is enough. */
  rounds?: number;
  prepare(feed: FeedBlock, pathOf: (name: string) => string, seed: number): Promise<Case>;
}

function caseJob({ floor, scale = 1, rounds, prepare, ...job }: CaseJob): Job {
  return {
    ...job,
    large: true,
    contenders: floor ? ["xmltape", floor] : ["xmltape"],
    async run(contenders, context) {
      const folder = join(context.scratch, "case");
      const out = join(folder, "out");
      await mkdir(folder);
      context.progress("writing the input");
      const feed = prepareBlock(context);
      feed.blocks = Math.ceil(feed.blocks * scale);
      const made = await prepare(feed, (name) => join(folder, name), context.settings.seed).catch(failureOf);

      async function run(contender: string, ...nodeFlags: string[]) {
        if ("problem" in made) throw new Error(`the input could not be made: ${made.problem}`);
        await rm(out, { recursive: true, force: true });
        await mkdir(out);
        const command = fileURLToPath(builtFile("dist/cli.js", packageFolderOf(contender, context.baseline)));
        const line = (isFloor(contender) && made.floor) || [
          process.execPath,
          ...nodeFlags,
          command,
          ...made.args,
        ];
        const start = performance.now();
        const lastError = await runInFolder(folder, line, join(out, "stdout"));
        return { milliseconds: performance.now() - start, lastError, verify: made.verify };
      }
      const { bytes, name = formatBytes(bytes) } = "problem" in made ? { bytes: 0, name: "no input" } : made;
      const measurements = await measureInTurns(contenders, context, {
        input: { name, bytes },
        rounds: rounds ?? context.settings.rounds,
        async verify(contender) {
          const { lastError, verify } = await run(contender, "--import", REPORT_MEMORY);
          return {
            ...verdictOf(isFloor(contender) ? undefined : await verify()),
            peakMemoryBytes: Number(lastError),
          };
        },
        time: async (contender) => (await run(contender)).milliseconds,
      });
      await rm(folder, { recursive: true });
      return summarize(measurements);
    },
  };
}

function toNdjson(feed: FeedBlock, pathOf: (name: string) => string, ...args: string[]): Case {
  return {
    bytes: feedBytes(feed),
    args: [...args, ...SELECT, "-o", "out/out.ndjson"],
    verify: () => verifyNdjsonFile(pathOf("out/out.ndjson"), feed.blocks, feed.expected),
  };
}

const oneBlock = ({ block }: FeedBlock): Buffer => Buffer.concat([...feedChunks({ block, blocks: 1 })]);

/** The block's records as lines of JSON, without their indentation. */
function ndjsonOf(feed: FeedBlock): Buffer {
  const hasContent = (node: Tree | string): boolean => typeof node !== "string" || node.trim() !== "";
  const unindented = (key: string, value: Tree["children"]): unknown =>
    key === "children" ? value.filter(hasContent) : value;
  const records = referenceTree(oneBlock(feed)).children.filter(hasContent);
  return Buffer.from(records.map((record) => `${JSON.stringify(record, unindented)}\n`).join(""));
}

export const COMMAND_CASE_JOBS: Job[] = [
  caseJob({
    name: "command-from-gzip",
    title: "The command, from a gzipped file",
    floor: "inflate",
    scale: 0.3,
    async prepare(feed, pathOf) {
      await pipeline(feedChunks(feed), createGzip(), createWriteStream(pathOf("in.xml.gz")));
      return {
        ...toNdjson(feed, pathOf, "in.xml.gz"),
        floor: [process.execPath, "--input-type=commonjs", "--eval", INFLATE],
      };
    },
  }),
  caseJob({
    name: "command-to-gzip",
    title: "The command, to a gzipped file",
    scale: 0.3,
    async prepare(feed, pathOf) {
      await writeFile(pathOf("in.xml"), feedChunks(feed));
      return {
        bytes: feedBytes(feed),
        args: ["in.xml", ...SELECT, "-o", "out/out.ndjson.gz"],
        verify: () => verifyGzipFile(pathOf("out/out.ndjson.gz"), feed.blocks, feed.expected),
      };
    },
  }),
  caseJob({
    name: "command-to-xml",
    title: "The command, from NDJSON to XML",
    scale: 0.1,
    async prepare(feed, pathOf) {
      const lines = ndjsonOf(feed);
      await writeFile(pathOf("in.ndjson"), Array(feed.blocks).fill(lines));
      return {
        bytes: lines.length * feed.blocks,
        args: ["in.ndjson", "--to", "xml", "--root", ROOT_NAME, "-o", "out/out.xml"],
        verify: () => verifyXmlFile(pathOf("out/out.xml"), feed.blocks, feed.expected),
      };
    },
  }),
  caseJob({
    name: "command-small-files",
    title: "The command, from many small files to standard output",
    floor: "cat",
    async prepare({ blocks }, pathOf, seed) {
      const root = `<page>\n${generateItems("records", SMALL_FILE_BYTES, seed)}</page>\n`;
      const bytes = Buffer.byteLength(root);
      const files = Array.from({ length: blocks * SMALL_FILES_FOR_A_BLOCK }, (_, index) => `in/${index}.xml`);
      await mkdir(pathOf("in"));
      for (const file of files) await writeFile(pathOf(file), root);
      const expected = referenceDigests(Buffer.from(HEAD + root + TAIL));
      return {
        name: `${files.length} files of ${formatBytes(bytes)}`,
        bytes: files.length * bytes,
        args: ["in"],
        floor: ["cat", ...files],
        verify: () => verifyNdjsonFile(pathOf("out/stdout"), files.length, expected),
      };
    },
  }),
  caseJob({
    name: "command-roots",
    title: "The command, on documents one after another in a file",
    rounds: 1,
    async prepare(feed, pathOf) {
      await writeFile(pathOf("in.xml"), Array(feed.blocks).fill(oneBlock(feed)));
      return toNdjson(feed, pathOf, "in.xml", "--multiple-roots");
    },
  }),
  caseJob({
    name: "command-zip",
    title: "The command, on one member of a zip",
    rounds: 1,
    async prepare(feed, pathOf) {
      await writeFile(pathOf("in.xml"), feedChunks(feed));
      await runInFolder(pathOf("."), ["zip", "-1", "--move", "in.zip", "in.xml"], pathOf("zip.log"));
      // An archive is read like a folder, whose records go to standard output.
      return {
        bytes: feedBytes(feed),
        args: ["in.zip", ...SELECT],
        verify: () => verifyNdjsonFile(pathOf("out/stdout"), feed.blocks, feed.expected),
      };
    },
  }),
];
