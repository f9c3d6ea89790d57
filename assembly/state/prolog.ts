// What the document has held outside its root, and what that says about the rest.
import { key } from "../base/key";
import { enabled } from "../base/settings";
import { Setting } from "../shared/settings";
import { depth } from "./frames";

/** What the document has held so far. */
export const enum Seen {
  Nothing,
  Blanks,
  Markup,
  JunkBeforeRoot,
  /** The rest is skipped: nothing in it could belong to the result. */
  JunkAfterRoot,
}

export namespace prolog {
  export let seen: Seen = Seen.Nothing;
  export let hasDoctype: bool = false;
  /** The root's start tag has been read. */
  export let hasRoot: bool = false;
  export let standalone: bool = false;
  /** There is an external subset or a parameter entity reference, either of which may declare entities. */
  export let mayDeclareMore: bool = false;
  export let isVersion11: bool = false;
  /** The internal subset has declared an entity or an attribute. */
  export let hasDeclarations: bool = false;
  /** Another document has come before this one. */
  export let isLater: bool = false;
}

export function resetProlog(isLater: bool): void {
  prolog.seen = Seen.Nothing;
  prolog.hasDoctype = prolog.hasRoot = prolog.standalone = prolog.mayDeclareMore = false;
  prolog.isVersion11 = prolog.hasDeclarations = false;
  prolog.isLater = isLater;
}

export function isAfterRoot(): bool {
  return prolog.hasRoot && !depth();
}

/** False before the first root, and where content is being skipped. */
export function addPrologToKey(): bool {
  if (prolog.seen != Seen.Markup) return false;
  // Nothing of a document outlasts its root.
  if (isAfterRoot()) return enabled(Setting.MultipleRoots);
  key.appendByte(
    (<i32>prolog.hasDoctype) |
      ((<i32>prolog.standalone) << 1) |
      ((<i32>prolog.mayDeclareMore) << 2) |
      ((<i32>prolog.isVersion11) << 3) |
      ((<i32>prolog.hasDeclarations) << 4),
  );
  // All readers have read the first document's declarations, but not a later one's.
  return prolog.isLater ? !prolog.hasDeclarations : prolog.hasRoot;
}
