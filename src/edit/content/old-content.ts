// Finds the children of a parsed element in the original, and what stands between them.
import type { Span } from "../output.js";
import type { SourceElement } from "../source/outline.js";
import { Kind, type Token } from "../source/tokens.js";
import { byName, type Item, type Parts } from "../value/parts.js";
import type { Gap } from "./lines.js";

/** A child in the original. */
export interface OldChild extends Span {
  item: Item;
  /** `undefined` for a comment or another lossless node. */
  element: SourceElement | undefined;
}

/** In document order; `undefined` if the value does not list the elements, as when their parent is raw. */
export function oldElements({ children }: SourceElement, was: Parts): OldChild[] | undefined {
  const items = was.items.filter((item) => item.isElement);
  if (items.length !== children.length) return undefined;
  const groups = was.texts ? undefined : byName(items.reverse());
  const olds = children.map((element, index) => {
    const item = groups ? groups.get(element.name)?.pop() : items[index];
    return { start: element.start, end: element.end, item, element };
  });
  return olds.every((old): old is typeof old & OldChild => old.item !== undefined) ? olds : undefined;
}

/** The name of the lossless node that starts with this token, if one does. */
function nodeName({ kind, markup }: Token, isUnread: (reference: string) => boolean): string | undefined {
  if (kind === Kind.CdataMark) return "#cdata";
  if (kind === Kind.Reference) return markup[1] !== "#" && isUnread(markup) ? "#reference" : undefined;
  if (kind !== Kind.Hidden) return undefined;
  if (markup.startsWith("<?")) return /^<\?xml[\s?]/i.test(markup) ? "#declaration" : "#instruction";
  return markup.startsWith("<!--") ? "#comment" : /^<!doctype/i.test(markup) ? "#doctype" : undefined;
}

/** Takes the lossless nodes out of the gaps between elements. Markup that the reader skipped stays in its gap. */
export function withNodes(
  elements: readonly OldChild[],
  between: readonly Gap[],
  items: readonly Item[],
  isUnread: (reference: string) => boolean,
): { olds: OldChild[]; gaps: Gap[] } {
  const olds: OldChild[] = [];
  const gaps: Gap[] = [[]];
  const add = (old: OldChild): void => {
    olds.push(old);
    gaps.push([]);
  };
  between.forEach((tokens, index) => {
    for (let at = 0; at < tokens.length; at++) {
      const token = tokens[at];
      const item = items[olds.length];
      if (item?.isElement !== false || nodeName(token, isUnread) !== item.name) {
        gaps[gaps.length - 1].push(token);
        continue;
      }
      if (token.kind === Kind.CdataMark)
        do at++;
        while (tokens[at].inCdata && at + 1 < tokens.length);
      add({ start: token.start, end: tokens[at].start + tokens[at].markup.length, item, element: undefined });
    }
    // A node that is cut off, and so was not found, has no markup to keep.
    const end = elements[index]?.start ?? 0;
    while (items[olds.length]?.isElement === false)
      add({ start: end, end, item: items[olds.length], element: undefined });
    if (elements[index]) add(elements[index]);
  });
  return { olds, gaps };
}
