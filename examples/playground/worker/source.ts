// Opens a file or pasted text for the library.
import { compressionOf } from "../../../src/surface/compression.js";
import { gunzip } from "./gunzip.js";

function unreadable(): never {
  throw new Error("The file cannot be read. It may be a folder, or have changed since it was chosen.");
}

async function* chunksOf(file: Blob, onProgress: (share: number) => void): AsyncGenerator<Uint8Array> {
  const reader = file.stream().getReader();
  let done = 0;
  for (;;) {
    const { value } = await reader.read().catch(unreadable);
    if (!value) return;
    done += value.length;
    onProgress(done / file.size);
    yield value;
  }
}

export async function* openSource(
  source: Blob | string,
  onProgress: (share: number) => void,
): AsyncGenerator<string | Uint8Array> {
  // As a string, pasted text is not decoded again by the encoding that it declares.
  if (typeof source === "string") return yield source;
  const head = new Uint8Array(await source.slice(0, 2).arrayBuffer().catch(unreadable));
  const chunks = chunksOf(source, onProgress);
  yield* compressionOf(head) === "gzip" ? gunzip(chunks) : chunks;
}
