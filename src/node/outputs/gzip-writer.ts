// Writes one gzip member, and compresses its blocks side by side. Each block is deflated with the end of the one
// before as its dictionary, and flushed to a whole byte, so that the results join into one deflate stream.
import { constants, deflateRaw, deflateRawSync, type ZlibOptions } from "node:zlib";
import { crc32 } from "../system/crc32.js";
import type { Sink } from "./sink.js";

const BLOCK_BYTES = 2 ** 20;
const DICTIONARY_BYTES = 32 * 1024;
/** Deflate, with no name, no time and no system. */
const HEADER = Uint8Array.of(0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 0xff);

interface Block {
  /** Settles when the pool has done; a block from this thread has none. */
  done?: Promise<void>;
  deflated?: Uint8Array;
  error?: Error;
}

export class GzipWriter {
  private bytes: Buffer = Buffer.allocUnsafeSlow(BLOCK_BYTES);
  private length = 0;
  private dictionary: Uint8Array | undefined;
  private checksum = 0;
  private total = 0;
  private inPool = 0;
  private readonly spare: Buffer[] = [];
  /** Not yet written, in order. */
  private readonly blocks: Block[] = [{ deflated: HEADER }];

  /** The output is the same for any number of `jobs`. */
  constructor(
    private readonly output: Sink,
    private readonly jobs: number,
  ) {}

  readonly sink: Sink = (piece) => {
    for (let at = 0; at < piece.length; ) {
      const part = piece.subarray(at, at + BLOCK_BYTES - this.length);
      this.bytes.set(part, this.length);
      this.length += part.length;
      at += part.length;
      if (this.length === BLOCK_BYTES) this.compress(constants.Z_SYNC_FLUSH);
    }
  };

  async end(): Promise<void> {
    this.compress(constants.Z_FINISH);
    const trailer = Buffer.alloc(8);
    trailer.writeUInt32LE(this.checksum, 0);
    trailer.writeUInt32LE(this.total % 2 ** 32, 4);
    this.blocks.push({ deflated: trailer });
    await Promise.all(this.blocks.map(({ done }) => done));
    this.writeFinished();
  }

  /** When the pool has enough to do, this thread compresses, which also keeps it from running ahead. */
  private compress(finishFlush: number): void {
    const { bytes } = this;
    const input = bytes.subarray(0, this.length);
    // With room for all the output, the pool needs no word from this thread in mid-block.
    const options: ZlibOptions = { finishFlush, dictionary: this.dictionary, chunkSize: BLOCK_BYTES / 2 };
    this.dictionary = Buffer.from(input.subarray(-DICTIONARY_BYTES));
    this.checksum = crc32(input, this.checksum);
    this.total += input.length;
    this.length = 0;
    const block: Block = {};
    this.blocks.push(block);
    if (this.jobs === 1 || this.inPool >= this.jobs || finishFlush === constants.Z_FINISH) {
      block.deflated = deflateRawSync(input, options);
    } else {
      this.bytes = this.spare.pop() ?? Buffer.allocUnsafeSlow(BLOCK_BYTES);
      this.inPool++;
      block.done = new Promise((resolve) =>
        deflateRaw(input, options, (error, deflated) => {
          Object.assign(block, { error, deflated });
          this.inPool--;
          this.spare.push(bytes);
          resolve();
        }),
      );
    }
    this.writeFinished();
  }

  private writeFinished(): void {
    for (let block = this.blocks[0]; block?.error || block?.deflated; block = this.blocks[0]) {
      if (block.error) throw block.error;
      this.output(this.blocks.shift()?.deflated as Uint8Array);
    }
  }
}
