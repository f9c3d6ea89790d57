import type { OwnBytes } from "./nodes.js";

/** The bytes of all the parts in a new array. `onCopied` may free each part, so that not all are in memory twice. */
export function concatenate<Part extends ArrayLike<number>>(
  parts: readonly Part[],
  onCopied?: (part: Part) => void,
): OwnBytes {
  const whole = new Uint8Array(parts.reduce((sum, { length }) => sum + length, 0));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
    onCopied?.(part);
  }
  return whole;
}
