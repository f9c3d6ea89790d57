// What the document has held outside its root, and what that says about the rest.
import { addNumberToKey } from "../base/key";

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
}

export function resetProlog(): void {
  prolog.seen = Seen.Nothing;
  prolog.hasDoctype = prolog.hasRoot = prolog.standalone = prolog.mayDeclareMore = false;
}

/** False before the root, and where content is being skipped. */
export function addPrologToKey(): bool {
  addNumberToKey(
    (<usize>prolog.hasDoctype) | ((<usize>prolog.standalone) << 1) | ((<usize>prolog.mayDeclareMore) << 2),
  );
  return prolog.hasRoot && prolog.seen == Seen.Markup;
}
