// Takes the padding off the end of bzip2 and xz data. bsdtar adds it to whatever it writes to a pipe, and the
// programs complain of it in the same words as of a damaged second stream.
import type { Chunks } from "../chunks.js";
import { isNotPadding } from "../signatures.js";

/** Enough to hold the end of a stream. */
const END_BYTES = 11;
/** A longer run of padding is passed on, for the program to judge. */
const LONGEST_PADDING = 2 ** 24;
const BZIP2_END_MARK = 0x177245385090n;

/** Whether a stream ends exactly with these bytes. */
const IS_END = {
  /** The mark and a checksum of 32 bits are followed by up to seven bits that fill the last byte. */
  bzip2(bytes: Buffer): boolean {
    const bits = BigInt(`0x0${bytes.toString("hex")}`);
    for (let fill = 0n; fill < 8n; fill++) {
      if (BigInt.asUintN(48, bits >> (32n + fill)) === BZIP2_END_MARK) return true;
    }
    return false;
  },
  xz: (bytes: Buffer): boolean => bytes.toString("latin1").endsWith("YZ"),
};

export async function* withoutPadding(
  format: keyof typeof IS_END,
  input: Chunks,
): AsyncGenerator<Uint8Array> {
  /** The last bytes that were passed on. */
  let tail = Buffer.alloc(0);
  /** The bytes after them, which are padding unless more data follows. */
  let held: Buffer[] = [];
  let heldBytes = 0;
  for await (const chunk of input) {
    let end = chunk.length;
    if (heldBytes < LONGEST_PADDING) while (end > 0 && !isNotPadding(chunk[end - 1])) end--;
    if (end > 0) {
      for (const piece of [...held, chunk.subarray(0, end)]) {
        tail = Buffer.concat([tail, piece.subarray(-END_BYTES)]).subarray(-END_BYTES);
        yield piece;
      }
      held = [];
      heldBytes = 0;
    }
    if (end < chunk.length) held.push(Buffer.from(chunk.subarray(end)));
    heldBytes += chunk.length - end;
  }
  // The stream's own last bytes may look like padding.
  const rest = Buffer.concat(held);
  for (let own = 0; own <= END_BYTES; own++) {
    if (IS_END[format](Buffer.concat([tail, rest.subarray(0, own)]))) return yield rest.subarray(0, own);
  }
  yield rest;
}
