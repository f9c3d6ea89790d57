// The documents in an input: a file, a pipe or standard input, decompressed, or the members of an archive.
import { closeSync, createReadStream, fstatSync, openSync, statSync } from "node:fs";
import type { MemberChoice } from "../archives/members.js";
import { fileError } from "../errors.js";
import type { Monitor } from "../monitor.js";
import { Chunks, fileChunks } from "./chunks.js";
import { type Format, formatOf, isCompression, isEnoughToTell } from "./formats.js";
import type { Sink } from "./sink.js";
import { systemPath } from "./system-path.js";

export const STANDARD_INPUT = "-";

export interface Input {
  path: string;
  /** Undefined for a pipe or a device, and when the file is missing. */
  size?: number;
  /** It is not opened as an archive, whatever it holds. A folder yields only such files. */
  isDocument?: boolean;
  /** The descriptor of a file that holds what a pipe gave, and is read in its place. */
  copy?: number;
  /** Why there is nothing to read. */
  error?: Error;
}

/** One document. */
export interface Source {
  path: string;
  /** Its name in an archive. */
  member?: string;
  chunks: Chunks;
}

export interface OpenInput {
  chunks: Chunks;
  /** Only where the chunks are this file's bytes, from its first. */
  descriptor?: number;
  close(): void;
}

/** What an input holds below any compression. */
export interface Content extends OpenInput {
  format: Format | undefined;
}

export const nameOf = (path: string): string => (path === STANDARD_INPUT ? "standard input" : path);

function openFile({ path, size, copy }: Input, counter: Monitor): OpenInput {
  const isOwn = copy === undefined && path !== STANDARD_INPUT;
  const descriptor = copy ?? (isOwn ? openSync(systemPath(path), "r") : 0);
  // A redirected file is read on from where the shell left it.
  const start = copy === undefined ? undefined : 0;
  const chunks = new Chunks(fileChunks({ path: nameOf(path), descriptor, start, size, counter }));
  function close(): void {
    chunks.close();
    if (isOwn) closeSync(descriptor);
  }
  return { chunks, descriptor: descriptor || undefined, close };
}

function openPipe({ path }: Input, monitor: Monitor): OpenInput {
  const stream = path === STANDARD_INPUT ? process.stdin : createReadStream(systemPath(path));
  async function* counted(): AsyncGenerator<Uint8Array> {
    try {
      for await (const chunk of stream) {
        monitor.count(chunk.length);
        yield chunk;
      }
    } catch (error) {
      monitor.throwIfStopped();
      throw fileError("read", nameOf(path), error);
    }
  }
  // A pipe that stays silent would otherwise keep the process waiting.
  function close(): void {
    monitor.signal?.removeEventListener("abort", close);
    stream.destroy();
  }
  monitor.signal?.addEventListener("abort", close);
  return { chunks: new Chunks(counted()), close };
}

/** The bytes as they are stored. */
export function openInput(input: Input, monitor: Monitor): OpenInput {
  const { path, size } = input;
  monitor.throwIfStopped();
  try {
    const isFile =
      size !== undefined || (path === STANDARD_INPUT ? fstatSync(0) : statSync(systemPath(path))).isFile();
    return (isFile ? openFile : openPipe)(input, monitor);
  } catch (error) {
    throw fileError("read", nameOf(path), error);
  }
}

/** Closing the result closes `stored` too, and so does a failure. */
export async function contentOf(stored: OpenInput, path: string): Promise<Content> {
  let { close } = stored;
  try {
    const format = formatOf(await stored.chunks.peek(isEnoughToTell));
    if (!isCompression(format))
      return { chunks: stored.chunks, descriptor: stored.descriptor, close, format };
    const { decompress } = await import("../archives/decompress.js");
    const chunks = new Chunks(decompress(format, stored.chunks, nameOf(path)));
    close = () => {
      chunks.close();
      stored.close();
    };
    return { chunks, close, format: formatOf(await chunks.peek(isEnoughToTell)) };
  } catch (error) {
    close();
    throw error;
  }
}

export const holdsMembers = ({ format }: Content): boolean => format !== undefined && !isCompression(format);

export interface Visitor {
  /** The source is valid until this settles. */
  onDocument(source: Source): Promise<void>;
  /** How many members of an archive were left out for their extension. */
  onPassedOver?(count: number): void;
}

/** Gives the visitor each document of the input, in order. */
export async function readDocuments(
  input: Input,
  choice: MemberChoice,
  monitor: Monitor,
  visitor: Visitor,
  stored = openInput(input, monitor),
): Promise<void> {
  const { path, isDocument } = input;
  const content = await contentOf(stored, path);
  try {
    if (isDocument || !holdsMembers(content)) await visitor.onDocument({ path, chunks: content.chunks });
    else await (await import("../archives/members.js")).readMembers(path, content, choice, monitor, visitor);
  } finally {
    content.close();
  }
}

/** The first chunk has at least the two bytes that tell a byte-order mark, if there are two. */
export async function readChunks({ chunks }: Source, monitor: Monitor, sink: Sink): Promise<void> {
  for (let chunk = await chunks.next(); chunk; chunk = await chunks.next()) {
    if (monitor.needsPause()) await monitor.pause();
    sink(chunk);
  }
}

export async function readWhole(source: Source, monitor: Monitor): Promise<Buffer> {
  const pieces: Buffer[] = [];
  await readChunks(source, monitor, (chunk) => pieces.push(Buffer.from(chunk)));
  return pieces.length === 1 ? pieces[0] : Buffer.concat(pieces);
}
