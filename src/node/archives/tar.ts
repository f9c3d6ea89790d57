import { Parser } from "tar/parse";
import type { ReadEntry } from "tar/read-entry";
import { badData } from "../errors.js";
import type { Content } from "../io/read.js";
import type { Monitor } from "../monitor.js";
import { linkError, type Member } from "./member.js";

/** A member's header, a piece of its data, or `null` for its end. */
type Piece = ReadEntry | Uint8Array | null;

const FILES = new Set(["File", "OldFile", "ContiguousFile"]);
const UNREADABLE = new Set(["Link", "SymbolicLink", "SparseFile"]);

const BLOCK_BYTES = 512;

/** Cuts a chunk after each block that may be one of zeros, so that the archive ends where a part does. */
function* partsOf(chunk: Uint8Array, offset: number): Generator<Uint8Array> {
  let start = 0;
  for (let end = BLOCK_BYTES - (offset % BLOCK_BYTES); end < chunk.length; end += BLOCK_BYTES) {
    if (chunk[Math.max(0, end - BLOCK_BYTES)] !== 0) continue;
    yield chunk.subarray(start, end);
    start = end;
  }
  yield chunk.subarray(start);
}

async function* piecesOf({ chunks }: Content, path: string, monitor: Monitor): AsyncGenerator<Piece> {
  const pieces: (Piece | Error)[] = [];
  let hasEnded = false;
  const parser = new Parser({
    brotli: false,
    zstd: false,
    onwarn: (_, message) => pieces.push(badData(path, "tar", message)),
    onReadEntry(entry) {
      pieces.push(entry);
      hasEnded = false;
      entry.on("end", () => pieces.push(null)).on("data", (data) => pieces.push(data));
    },
  });
  parser.on("ignoredEntry", (entry) => pieces.push(entry, null));
  parser.on("nullBlock", () => {
    hasEnded = true;
  });
  let ignoresInput = false;
  parser.on("eof", () => {
    ignoresInput = true;
  });
  let offset = 0;
  // To the very end, where a compressed tar has its checksum.
  for await (const chunk of chunks) {
    if (monitor.needsPause()) await monitor.pause();
    for (const part of partsOf(chunk, offset)) {
      // The parser keeps what it is given, so it gets a copy.
      if (!ignoresInput) parser.write(Buffer.from(part));
      else if (part.some((byte) => byte > 0x20)) pieces.push(badData(path, "tar", "other data follows it"));
    }
    offset += chunk.length;
    for (const piece of pieces.splice(0)) {
      if (piece instanceof Error) throw piece;
      yield piece;
    }
  }
  if (!hasEnded) throw badData(path, "tar", "unexpected end of file");
}

export async function* tarMembers(content: Content, path: string, monitor: Monitor): AsyncGenerator<Member> {
  const pieces = piecesOf(content, path, monitor);
  let current: ReadEntry | undefined;
  async function* dataOf(entry: ReadEntry, memberPath: string): AsyncGenerator<Uint8Array> {
    if (!FILES.has(entry.type)) throw linkError(memberPath);
    while (current === entry) {
      const { value } = await pieces.next();
      if (!value) return;
      yield value as Uint8Array;
    }
  }
  // What a member's reader has left of its data is passed over here.
  for await (const piece of pieces) {
    if (!piece || ArrayBuffer.isView(piece)) continue;
    current = piece;
    if (FILES.has(piece.type) || UNREADABLE.has(piece.type)) {
      yield { name: piece.path, read: (memberPath) => dataOf(piece, memberPath) };
    }
    current = undefined;
  }
}
