// Recovery from a `<!--` or `<?` that never ends.
import { startsWith, trimEnd } from "../../base/bytes";
import { standsAt } from "../../base/names";
import { enabled } from "../../base/settings";
import { input } from "../../input/cursor";
import { Setting } from "../../shared/settings";
import { depth, Frame, frames } from "../../state/frames";
import { extent } from "../extent";

/**
 * The markers, as bits, of the closers that the rest of a complete document is known to lack.
 * @notInKey It is set only when all input has come.
 */
let missingClosers = 0;

export function resetMissingClosers(): void {
  missingClosers = 0;
}

/** Spares each of many `<!--` a search to the end of the document, which would be quadratic. */
export function lacksCloser(marker: i32): bool {
  return !input.entityDepth && (missingClosers & (1 << marker)) != 0;
}

/**
 * For a comment or instruction without an end. If the root's end tag is there, the document was not cut off, and
 * the opener is a stray one that must not swallow the text after it.
 */
export function isStrayOpener(marker: i32): bool {
  if (extent.closed || !enabled(Setting.Lenient) || input.entityDepth || !depth()) return false;
  const name = changetype<Frame>(frames.start).child.name;
  const end = trimEnd(input.at, input.end);
  const endTag = end - name.length - 3;
  if (end - input.at <= name.length + 3 || !startsWith(endTag, "</") || !standsAt(name, endTag + 2))
    return false;
  missingClosers |= 1 << marker;
  return true;
}
