import { Readable } from "node:stream";
import { describe } from "../surface/utilities.js";
import { type ArchiveOptions, type FilePath, memberOf, ownOptions, pathOf } from "./convert/options.js";
import { severalMembers } from "./convert/to-one-file.js";
import { Chunks } from "./inputs/chunks.js";
import { describeFile } from "./inputs/input-file.js";
import { type Input, readDocuments, type Source } from "./inputs/read.js";
import { Monitor } from "./system/monitor.js";

/** A stream of Node or of the web, or anything else that gives bytes. */
type ByteStream = AsyncIterable<Uint8Array> | ReadableStream<Uint8Array>;

/** A stream that is being read, and the way to let go of it even while a read is under way. */
interface OpenStream {
  chunks: Chunks;
  close(): void;
}

const ignore = (): void => {};

const isStream = (value: unknown): value is ByteStream =>
  typeof value === "object" && value !== null && (Symbol.asyncIterator in value || "getReader" in value);

function checked(step: { done?: boolean; value?: unknown }): IteratorResult<Uint8Array> {
  // Text has been decoded already, and would be decoded again as its declaration says.
  if (step.done || ArrayBuffer.isView(step.value)) return step as IteratorResult<Uint8Array>;
  throw new TypeError(`The stream must give bytes, not ${describe(step.value)}`);
}

function openStream(stream: ByteStream): OpenStream {
  if ("getReader" in stream) {
    const reader = stream.getReader();
    const chunks = new Chunks({ next: () => reader.read().then(checked) });
    return { chunks, close: () => void reader.cancel().catch(ignore) };
  }
  const emitter = stream as Partial<Readable>;
  // An error before the first read would end the process. The read itself still fails with it.
  emitter.on?.("error", ignore);
  const iterator = stream[Symbol.asyncIterator]();
  function close(): void {
    emitter.destroy?.();
    Promise.resolve(iterator.return?.()).catch(ignore);
  }
  return { chunks: new Chunks({ next: async () => checked(await iterator.next()) }), close };
}

/**
 * The bytes of a file or a stream, decompressed, or those of the one document in an archive. It is a source for
 * `records`, `inspect` and `writeTables`. Data that is corrupt or cut off makes it fail before its end.
 */
export function openInput(source: FilePath | ByteStream, options: ArchiveOptions = {}): Readable {
  const { member, ...others } = ownOptions(options);
  const [unknown] = Object.keys(others);
  if (unknown !== undefined)
    throw new TypeError(`Unknown option "${unknown}". The only one here is "member"`);
  const choice = { to: "json", member: memberOf(member) };
  const input: Input = isStream(source) ? { path: "the stream" } : describeFile(pathOf("input", source));
  const opened = isStream(source) ? openStream(source) : undefined;
  const monitor = new Monitor();
  let first: Source | undefined;
  /** Undefined until the first read, so that a result that nobody reads opens no file. */
  let resume: (() => void) | undefined;

  async function onDocument(document: Source): Promise<void> {
    if (first) throw severalMembers(first.member as string, document.member as string);
    first = document;
    for await (const chunk of document.chunks) {
      if (monitor.needsPause()) await monitor.pause();
      // `read` is called once after each push, when there is room for more.
      await new Promise<void>((resolve) => {
        resume = resolve;
        output.push(Buffer.from(chunk));
      });
      monitor.throwIfStopped();
    }
  }

  const output = new Readable({
    read(): void {
      if (resume) {
        resume();
        return;
      }
      resume = ignore;
      readDocuments(input, choice, monitor, { onDocument }, opened).then(
        () => output.push(null),
        (error) => output.destroy(error),
      );
    },
    destroy(error, done): void {
      monitor.stopOtherThreads();
      resume?.();
      opened?.close();
      done(error);
    },
  });
  return output;
}
