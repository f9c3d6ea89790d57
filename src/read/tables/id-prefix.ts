/**
 * What the ids of an input start with: a 64-bit hash of its name, as fourteen digits and letters, and a hyphen. It is
 * part of the spelling of `id()`, and so must never change.
 */
export function idPrefixOf(name: string): string {
  let low = 0x243f6a88;
  let high = 0x13198a2e;
  // Each round can be undone, so no two states merge. The last four spread the final character over both halves.
  for (let at = 0; at < name.length + 4; at++) {
    low = Math.imul(low ^ (at < name.length ? name.charCodeAt(at) : 0x10000), 0x9e3779b1);
    high = Math.imul(high ^ low ^ (low >>> 15), 0x85ebca6b);
    low ^= high ^ (high >>> 13);
  }
  return `${[high, low].map((half) => (half >>> 0).toString(36).padStart(7, "0")).join("")}-`;
}
