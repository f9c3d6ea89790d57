// The browser's DecompressionStream refuses whatever follows the first member of a gzip file. This reads what the
// command reads: any number of members, with padding after each.
import {
  Z_BUF_ERROR,
  Z_NO_FLUSH,
  Z_OK,
  Z_STREAM_END,
  ZStream,
  zlibInflate,
  zlibInflateInit2,
  zlibInflateReset,
} from "pako";
import { isNotPadding } from "../../../src/node/inputs/signatures.js";

/** To zlib, a window of 15 bits plus 16 means gzip. */
const GZIP_WINDOW = 15 + 16;
const OUTPUT_BYTES = 2 ** 16;

const damaged = (reason: string): Error => new Error(`The gzip data is damaged: ${reason}.`);

export async function* gunzip(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  const stream = new ZStream();
  zlibInflateInit2(stream, GZIP_WINDOW);
  let isInMember = false;
  for await (const chunk of chunks) {
    stream.input = chunk;
    stream.next_in = 0;
    // A full output may leave more inside zlib, even when all of the chunk has been taken.
    while (stream.next_in < chunk.length || (isInMember && stream.avail_out === 0)) {
      if (!isInMember) {
        while (stream.next_in < chunk.length && !isNotPadding(chunk[stream.next_in])) stream.next_in++;
        if (stream.next_in === chunk.length) break;
        if (chunk[stream.next_in] !== 0x1f) throw damaged("other data follows it");
        zlibInflateReset(stream);
      }
      stream.avail_in = chunk.length - stream.next_in;
      stream.output = new Uint8Array(OUTPUT_BYTES);
      stream.next_out = 0;
      stream.avail_out = OUTPUT_BYTES;
      const status = zlibInflate(stream, Z_NO_FLUSH);
      if (status !== Z_OK && status !== Z_STREAM_END && status !== Z_BUF_ERROR) throw damaged(stream.msg);
      isInMember = status !== Z_STREAM_END;
      if (stream.next_out > 0) yield stream.output.subarray(0, stream.next_out);
    }
  }
  if (isInMember) throw damaged("it is cut off");
}
