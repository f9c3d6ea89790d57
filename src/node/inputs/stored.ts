// Opens the bytes of a file, a pipe or standard input.
import { closeSync, createReadStream, fstatSync, openSync, statSync } from "node:fs";
import { fileError } from "../system/errors.js";
import type { Monitor } from "../system/monitor.js";
import { systemPath } from "../system/system-path.js";
import { openNameless } from "../system/temporary.js";
import { Chunks, fileChunks } from "./chunks.js";
import { type Input, nameOf, type OpenInput, readChunks, STANDARD_INPUT } from "./source.js";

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
export function openStored(input: Input, monitor: Monitor): OpenInput {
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

/** Copies the chunks to a temporary file, and gives its descriptor. Closing that removes the file. */
export async function copyToFile(chunks: Chunks, path: string, monitor: Monitor): Promise<number> {
  const copy = openNameless();
  try {
    await readChunks({ path, chunks }, monitor, copy);
    return copy.descriptor;
  } catch (error) {
    closeSync(copy.descriptor);
    throw error;
  }
}
