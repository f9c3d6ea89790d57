// For a drop-in replacement that changes names before it matches tags, so that `</A>` may close `<a>`.
import { departs } from "../../base/dialect";
import { namesMatch } from "../../base/host";
import { Name } from "../../base/names";
import { Departure } from "../../shared/departures";
import { depth, topFrame } from "../../state/frames";

/** Searching every open element for each stray end tag would be quadratic. */
const MOST_LEVELS: usize = 128;

/** The name of the innermost open element that the dialect lets this end tag close, or else the tag's own name. */
export function openNameLike(name: Name): Name {
  if (!departs(Departure.AlikeEndTags)) return name;
  let frame = topFrame();
  for (let levels = min(depth(), MOST_LEVELS); levels; levels--, frame = frame.parent) {
    const open = frame.name;
    if (open == name || namesMatch(open.bytes, open.length, name.bytes, name.length)) return open;
  }
  return name;
}
