// Gathers a download in parts, since a browser can move a Blob to disk and must keep plain bytes in memory.

const PART_BYTES = 2 ** 23;

/** A browser that has no room still returns a Blob, which fails only when it is read. */
async function storedBlob(parts: BlobPart[], type = ""): Promise<Blob> {
  try {
    const blob = new Blob(parts, { type });
    await blob.slice(-1).arrayBuffer();
    return blob;
  } catch {
    throw new Error("It is too large for this browser. The command under “Do it again” writes any size.");
  }
}

export class BlobSink {
  private readonly parts: Blob[] = [];
  private readonly chunks: BlobPart[] = [];
  private chunkBytes = 0;

  readonly stream = new WritableStream<Uint8Array>({ write: (chunk) => this.write(chunk) });

  private async write(chunk: Uint8Array): Promise<void> {
    this.chunks.push(chunk as BlobPart);
    this.chunkBytes += chunk.length;
    if (this.chunkBytes < PART_BYTES) return;
    this.chunkBytes = 0;
    this.parts.push(await storedBlob(this.chunks.splice(0)));
  }

  toBlob(type?: string): Promise<Blob> {
    return storedBlob([...this.parts, ...this.chunks.splice(0)], type);
  }
}
