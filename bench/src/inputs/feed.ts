import { HEAD, TAIL } from "./generate.js";

const CHUNK_BYTES = 64 * 1024;

/** Stands in for the root's end tag. */
const FAULT = "</fault>\n";

/** A document of any size that takes no room: one block of records, over and over. */
export interface Feed {
  block: Uint8Array;
  blocks: number;
  faulty?: boolean;
}

export function* chunksOf(bytes: Uint8Array): Generator<Uint8Array> {
  for (let at = 0; at < bytes.length; at += CHUNK_BYTES) yield bytes.subarray(at, at + CHUNK_BYTES);
}

export function* feedChunks({ block, blocks, faulty }: Feed, onBlock?: () => void): Generator<Uint8Array> {
  yield Buffer.from(HEAD);
  for (let count = 0; count < blocks; count++) {
    yield* chunksOf(block);
    onBlock?.();
  }
  yield Buffer.from(faulty ? FAULT : TAIL);
}

/** Where the last end tag, right or faulty, begins. */
export function tailOffset({ block, blocks }: Feed): number {
  return HEAD.length + block.length * blocks;
}

export function feedBytes(feed: Feed): number {
  return tailOffset(feed) + (feed.faulty ? FAULT : TAIL).length;
}
