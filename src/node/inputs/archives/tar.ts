// The members of a tar archive. `tar -r` and `tar -u` append a newer copy of a file, and the last one counts.
import { fstatSync } from "node:fs";
import { badData } from "../../system/errors.js";
import type { Monitor } from "../../system/monitor.js";
import { bytesAt } from "../chunks.js";
import { isNotPadding } from "../signatures.js";
import type { OpenInput, Resources } from "../source.js";
import { type Member, unreadable } from "./member.js";
import { paddedSize, TarHeaders } from "./tar-header.js";

/** The numbers of the entries that a later one replaces. It reads only the headers. */
async function replacedEntries(descriptor: number, path: string, monitor: Monitor): Promise<Set<number>> {
  const { size } = fstatSync(descriptor);
  let position = 0;
  const headers = new TarHeaders((length) => {
    position += length;
    return bytesAt(descriptor, position - length, length);
  }, path);
  const latest = new Map<string, number>();
  const replaced = new Set<number>();
  for (let number = 0; position < size; number++) {
    if (monitor.needsPause()) await monitor.pause();
    // The reading proper reports a fault, once it has given the members before it.
    const entry = await headers.next().catch(() => undefined);
    if (!entry) break;
    position += paddedSize(entry.size);
    if (!entry.isFile) continue;
    const earlier = latest.get(entry.name);
    if (earlier !== undefined) replaced.add(earlier);
    latest.set(entry.name, number);
  }
  return replaced;
}

export async function* tarMembers(
  content: OpenInput,
  path: string,
  { monitor }: Resources,
): AsyncGenerator<Member> {
  const { chunks, descriptor } = content;
  const replaced = descriptor === undefined ? undefined : await replacedEntries(descriptor, path, monitor);
  const headers = new TarHeaders((length) => chunks.take(length), path);
  /** The bytes of the archive that have been read since the last header. */
  let offset = 0;

  async function nextChunk(end: number): Promise<Uint8Array> {
    const chunk = await chunks.nextUpTo(end - offset);
    if (!chunk) throw badData(path, "tar", "unexpected end of file");
    offset += chunk.length;
    return chunk;
  }

  async function* dataOf(size: number): AsyncGenerator<Uint8Array> {
    while (offset < size) yield await nextChunk(size);
  }

  for (let number = 0; ; number++) {
    const entry = await headers.next();
    if (!entry) break;
    const { name, size, isFile, unreadableKind } = entry;
    offset = 0;
    const data = dataOf(size);
    const read = (memberPath: string): AsyncGenerator<Uint8Array> => {
      if (unreadableKind) throw unreadable(memberPath, `it is ${unreadableKind}`);
      return data;
    };
    if (isFile && !replaced?.has(number)) yield { name, read };
    // A decompressor of the member may still be reading ahead, and this waits for it.
    await data.return(undefined);
    if (monitor.needsPause()) await monitor.pause();
    for (const end = paddedSize(size); offset < end; await nextChunk(end)) {
      if (monitor.needsPause()) await monitor.pause();
    }
  }
  // This also reads a compressed archive to its very end, where its checksum is.
  for await (const chunk of chunks) {
    if (chunk.some(isNotPadding)) throw badData(path, "tar", "other data follows it");
    if (monitor.needsPause()) await monitor.pause();
  }
}
