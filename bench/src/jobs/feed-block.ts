import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { feedChunks } from "../inputs/feed.js";
import { generateItems, type Kind } from "../inputs/generate.js";
import type { Digests } from "../verify/digest.js";
import { referenceDigests } from "../verify/reference.js";
import type { Context } from "./job.js";

const BLOCK_BYTES = 1_000_000;

/** The records that the large jobs repeat. */
export interface FeedBlock {
  block: Uint8Array;
  blockPath: string;
  /** How many of them make a feed of the size that was asked for. */
  blocks: number;
  /** For a feed of one block. */
  expected: Digests;
}

export function prepareBlock({ settings, scratch }: Context, kind: Kind = "records"): FeedBlock {
  const block = Buffer.from(generateItems(kind, BLOCK_BYTES, settings.seed));
  const blockPath = join(scratch, "block");
  writeFileSync(blockPath, block);
  const expected = referenceDigests(Buffer.concat([...feedChunks({ block, blocks: 1 })]));
  return { block, blockPath, blocks: Math.ceil(settings.feedBytes / BLOCK_BYTES), expected };
}
