import { readFileSync } from "node:fs";
import { type Adapter, ability, decode } from "../contenders/adapter.js";
import { type Feed, feedChunks, tailOffset } from "../inputs/feed.js";
import { RECORD_NAME, ROOT_NAME } from "../inputs/generate.js";
import { type Timed, verdictOf } from "../results.js";
import { timingOf } from "../statistics.js";
import { type Tree, treeFromLines } from "../verify/tree.js";
import { peakMemory } from "./memory.js";
import type { Replies, Task } from "./task.js";

/** A stream is read once, so its spread is that between equal stretches of it. */
const STRETCHES = 10;

/** Compares every record of one block. This has a process to itself, to keep out of the measured memory. */
export async function verifyStream(
  adapter: Adapter,
  task: Task<"stream-sample">,
): Promise<Replies["stream-sample"]> {
  const { findDifference } = await import("../verify/digest.js");
  const chunks = feedChunks({ block: readFileSync(task.blockPath), blocks: 1 });
  if (task.work === "records") {
    const root: Tree = { name: ROOT_NAME, attributes: {}, children: [] };
    await ability(adapter, "records")(chunks, RECORD_NAME, (record) => root.children.push(record));
    return {
      problem: findDifference(() => root, task.expected, "document"),
      unitsPerBlock: root.children.length,
    };
  }
  const pieces: Uint8Array[] = [];
  await ability(adapter, "ndjson")(chunks, RECORD_NAME, (json) => pieces.push(json));
  const ndjson = Buffer.concat(pieces);
  const problem = findDifference(() => treeFromLines(ROOT_NAME, decode(ndjson)), task.expected, "document");
  return { problem, unitsPerBlock: ndjson.length };
}

function checkFault(feed: Feed, reportedOffset: unknown): string | undefined {
  if (!feed.faulty || reportedOffset === tailOffset(feed)) return undefined;
  return `the fault at offset ${tailOffset(feed)} was reported at ${reportedOffset ?? "no offset"}`;
}

export async function measureStream(adapter: Adapter, task: Task<"stream">): Promise<Timed> {
  const { work, blocks, faulty, unitsPerBlock } = task;
  const feed: Feed = { block: readFileSync(task.blockPath), blocks, faulty };
  const blocksPerStretch = Math.max(1, Math.floor(blocks / STRETCHES));
  const stretches: number[] = [];
  const start = performance.now();
  let stretchStart = start;
  let blocksRead = 0;
  const chunks = feedChunks(feed, () => {
    if (++blocksRead % blocksPerStretch !== 0) return;
    stretches.push(performance.now() - stretchStart);
    stretchStart = performance.now();
  });

  let units = 0;
  let reportedOffset: unknown;
  try {
    if (work === "records") await ability(adapter, work)(chunks, RECORD_NAME, () => units++);
    else await ability(adapter, work)(chunks, RECORD_NAME, (json) => (units += json.length));
  } catch (error) {
    if (!(faulty && error instanceof Error && "offset" in error)) throw error;
    reportedOffset = error.offset;
  }
  const milliseconds = performance.now() - start;

  const wanted = unitsPerBlock * blocks;
  const unit = work === "records" ? "records" : "bytes of NDJSON";
  const problem =
    checkFault(feed, reportedOffset) ??
    (units === wanted ? undefined : `${units} ${unit} instead of ${wanted}`);
  return { ...verdictOf(problem), ...timingOf(stretches), milliseconds, peakMemoryBytes: peakMemory() };
}
