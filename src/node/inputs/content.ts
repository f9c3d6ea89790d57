// Finds what an input holds below any compression: one document, or an archive.
import { closeSync, fstatSync } from "node:fs";
import type { Monitor } from "../system/monitor.js";
import { Chunks, fileChunks } from "./chunks.js";
import {
  type Compression,
  type Format,
  formatOf,
  isCompression,
  isEnoughToTell,
  startsLikeDocument,
} from "./signatures.js";
import { isWorthThread, nameOf, type OpenInput, type Resources } from "./source.js";
import { copyToFile } from "./stored.js";

export interface Content extends OpenInput {
  format: Format | undefined;
}

export const holdsMembers = ({ format }: Content): boolean => format !== undefined && !isCompression(format);

/** The bytes of `chunks` in place of those of `inner`. Closing the result closes both. */
function layerOver(inner: OpenInput, chunks: Chunks, descriptor?: number): OpenInput {
  function close(): void {
    chunks.close();
    if (descriptor !== undefined) closeSync(descriptor);
    inner.close();
  }
  return { chunks, descriptor, close };
}

async function decompressed(
  stored: OpenInput,
  format: Compression,
  path: string,
  { monitor, jobs }: Resources,
): Promise<OpenInput> {
  const { decompress } = await import("./compression/decompress.js");
  const { chunks, descriptor } = stored;
  let output = decompress(format, chunks, path);
  if (format === "gzip" && descriptor !== undefined) {
    const end = fstatSync(descriptor).size;
    if (isWorthThread(end, jobs)) {
      const { inflateBeside } = await import("./compression/inflate-thread.js");
      const counted = (await chunks.peek(() => true)).length;
      output = inflateBeside({ format, path, descriptor, start: 0, end }, output, monitor, counted);
    }
  }
  return layerOver(stored, new Chunks(output));
}

async function seekable(input: OpenInput, path: string, monitor: Monitor): Promise<OpenInput> {
  if (input.descriptor !== undefined) return input;
  const descriptor = await copyToFile(input.chunks, path, monitor);
  return layerOver(input, new Chunks(fileChunks({ path, descriptor, start: 0 })), descriptor);
}

/** Closing the result closes `stored` too, and so does a failure. */
export async function contentOf(stored: OpenInput, path: string, resources: Resources): Promise<Content> {
  let input = stored;
  try {
    let head = await input.chunks.peek(isEnoughToTell);
    let format = formatOf(head);
    if (isCompression(format)) {
      input = await decompressed(input, format, nameOf(path), resources);
      head = await input.chunks.peek(isEnoughToTell);
      format = formatOf(head);
    }
    // A zip is known by its end, whatever stands before it. A pipe is stored for that only if it holds a program.
    if (format === "program" || (!format && input.descriptor !== undefined && !startsLikeDocument(head))) {
      input = await seekable(input, nameOf(path), resources.monitor);
      const { endsLikeZip } = await import("./archives/zip-end.js");
      format = endsLikeZip(input.descriptor as number) ? "zip" : undefined;
    }
    return { ...input, format };
  } catch (error) {
    input.close();
    throw error;
  }
}
