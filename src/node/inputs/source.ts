// An input, the documents in it, and the reading of one document's bytes.
import type { Sink } from "../outputs/sink.js";
import type { Monitor } from "../system/monitor.js";
import type { Chunks } from "./chunks.js";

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

export interface OpenInput {
  chunks: Chunks;
  /** It is given only where the chunks are this file's bytes from its first, so that a reader may seek. */
  descriptor?: number;
  close(): void;
}

/** One document. */
export interface Source {
  path: string;
  /** Its name in an archive. */
  member?: string;
  chunks: Chunks;
}

export interface Visitor {
  /** The source is valid until this settles. */
  onDocument(source: Source): Promise<void>;
  /** How many members of an archive were left out for their extension. */
  onPassedOver?(count: number): void;
}

/** What the reading of one input may use. */
export interface Resources {
  monitor: Monitor;
  /** Threads, the calling one included. The default is one. */
  jobs?: number;
}

/** Less deflated data than this is read sooner than a thread for it has started and made up for that. */
const WORTH_INFLATING_THREAD = 4 * 2 ** 20;

export const isWorthThread = (deflatedBytes: number, jobs = 1): boolean =>
  jobs > 1 && deflatedBytes >= WORTH_INFLATING_THREAD;

export const nameOf = (path: string): string => (path === STANDARD_INPUT ? "standard input" : path);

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
