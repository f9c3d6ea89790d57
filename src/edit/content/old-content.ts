// Finds the children of a parsed element in the original, and what stands between them.
import type { Span } from "../output.js";
import type { SourceElement } from "../source/outline.js";
import { type Token, TokenKind } from "../source/tokens.js";
import { byName, type ElementParts, type Item } from "../value/parts.js";
import type { Gap } from "./lines.js";

/** A child in the original. */
export interface OldChild extends Span {
  item: Item;
  /** `undefined` for a comment or another lossless node. */
  element: SourceElement | undefined;
}

/**
 * Pairs the child elements of the original with their parsed values, in document order. It is `undefined` if the value
 * does not list them, as when their parent is raw.
 */
export function oldElements({ children }: SourceElement, oldParts: ElementParts): OldChild[] | undefined {
  const items = oldParts.items.filter((item) => item.isElement);
  if (items.length !== children.length) return undefined;
  const groups = oldParts.texts ? undefined : byName(items.reverse());
  const oldChildren = children.map((element, index) => {
    const item = groups ? groups.get(element.name)?.pop() : items[index];
    return { start: element.start, end: element.end, item, element };
  });
  return oldChildren.every((old): old is typeof old & OldChild => old.item !== undefined)
    ? oldChildren
    : undefined;
}

/** The name of the lossless node that starts with this token, if one does. */
function nodeName({ kind, markup }: Token, isUnread: (reference: string) => boolean): string | undefined {
  if (kind === TokenKind.CdataMark) return "#cdata";
  if (kind === TokenKind.Reference) return markup[1] !== "#" && isUnread(markup) ? "#reference" : undefined;
  if (kind !== TokenKind.Hidden) return undefined;
  if (markup.startsWith("<?")) return /^<\?xml[\s?]/i.test(markup) ? "#declaration" : "#instruction";
  return markup.startsWith("<!--") ? "#comment" : /^<!doctype/i.test(markup) ? "#doctype" : undefined;
}

/**
 * For the lossless shape, makes children of the comments and other nodes in the gaps between elements. Markup that the
 * reader skipped stays in its gap.
 */
export function withNodes(
  elements: readonly OldChild[],
  between: readonly Gap[],
  items: readonly Item[],
  isUnread: (reference: string) => boolean,
): { oldChildren: OldChild[]; gaps: Gap[] } {
  const oldChildren: OldChild[] = [];
  const gaps: Gap[] = [[]];
  const add = (old: OldChild): void => {
    oldChildren.push(old);
    gaps.push([]);
  };
  between.forEach((tokens, index) => {
    for (let at = 0; at < tokens.length; at++) {
      const token = tokens[at];
      const item = items[oldChildren.length];
      if (item?.isElement !== false || nodeName(token, isUnread) !== item.name) {
        gaps[gaps.length - 1].push(token);
        continue;
      }
      if (token.kind === TokenKind.CdataMark)
        do at++;
        while (tokens[at].inCdata && at + 1 < tokens.length);
      add({ start: token.start, end: tokens[at].start + tokens[at].markup.length, item, element: undefined });
    }
    // A node that the end of the input cut off has no token, so it gets an empty span.
    const end = elements[index]?.start ?? 0;
    while (items[oldChildren.length]?.isElement === false)
      add({ start: end, end, item: items[oldChildren.length], element: undefined });
    if (elements[index]) add(elements[index]);
  });
  return { oldChildren, gaps };
}
