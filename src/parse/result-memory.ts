/** The largest block that glibc will learn to serve from its heap, less room for its header. */
export const RECYCLED_BYTES = 31 * 2 ** 20;
/** Smaller results are recycled anyway. */
const LARGE_RESULT = 2 ** 16;
let primed = false;

/**
 * A copy for the caller to own. On a virtual machine, touching fresh pages can cost several times the
 * conversion, and glibc maps fresh ones for each large block until it has once freed a larger. So the first
 * large result is preceded by a block that is dropped untouched; after that, freed results are reused.
 */
export function copyResult(bytes: Uint8Array): Uint8Array<ArrayBuffer> {
  if (!primed && bytes.length >= LARGE_RESULT) {
    primed = true;
    const { process } = globalThis as { process?: { features?: { uv?: boolean }; platform?: string } };
    if (process?.platform === "linux" && process.features?.uv) new ArrayBuffer(RECYCLED_BYTES);
  }
  // Unlike `slice`, the constructor does not clear the memory first.
  return new Uint8Array(bytes);
}
