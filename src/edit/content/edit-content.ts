// Works out the new content of one element, or of the document: its children, and the gaps of text, blanks and comments
// around them.
import { isBlank } from "../../surface/utilities.js";
import type { Span } from "../output.js";
import type { SourceElement } from "../source/outline.js";
import { type TextLocation, textOf } from "../source/tokens.js";
import type { EditState } from "../state.js";
import type { ElementParts } from "../value/parts.js";
import { errorAt } from "../value/places.js";
import { KeepReason } from "./blanks.js";
import { TextFitter } from "./fit.js";
import { type Gap, type Line, lineBefore, lineBreakTokens } from "./lines.js";
import { type Arrangement, arrangeByName, arrangeInOrder, type MatchedChild } from "./matching.js";
import { type OldChild, oldElements, withNodes } from "./old-content.js";
import { type LayoutRules, rearrange } from "./rearrange.js";
import type { SpellText } from "./text-edit.js";

export interface ContentChange {
  wanted: ElementParts;
  /** The element in the original, the offset of its end tag, and the value that it was parsed as. */
  old: { source: SourceElement; end: number; oldParts: ElementParts } | undefined;
  model: SourceElement | undefined;
  location: TextLocation;
  /** Why the reader will keep indentation at the start of the content, and why it did in the original. */
  keepReasons: KeepReason;
  oldKeepReasons: KeepReason;
  line: Line | undefined;
  lineEnd: string;
}

export interface NewContent {
  oldChildren: OldChild[];
  children: MatchedChild[];
  /**
   * The gaps are spans of the original if nothing between the children has changed, which saves splitting them into
   * tokens.
   */
  gaps: Gap[] | Span[];
  /** The reasons to keep indentation before each child; `undefined` if they are those of the original. */
  keepReasons: KeepReason[] | undefined;
}

const spansBetween = (start: number, children: readonly Span[], end: number): Span[] =>
  [...children, undefined].map((child, index) => ({
    start: children[index - 1]?.end ?? start,
    end: child?.start ?? end,
  }));

/** True if the text and the order of the children are unchanged, so that every change lies inside a child. */
function keepsGapsUnchanged(
  { wanted, old, keepReasons, oldKeepReasons }: ContentChange,
  { occupants, before, after }: Arrangement,
): boolean {
  if (!old || keepReasons !== oldKeepReasons || before.size + after.size > 0) return false;
  const { oldParts } = old;
  const hasSameText = wanted.texts
    ? wanted.texts.every((text, index) => text === oldParts.texts?.[index])
    : wanted.text.text === oldParts.text.text && wanted.isNull === oldParts.isNull;
  return hasSameText && occupants.every((child, slot) => child?.from === slot);
}

/**
 * For an element that gets its first children: its own line, and theirs. They get no lines if the element does not
 * begin one, or if the children of its model do not.
 */
function linesOf(
  { text, style, outline }: EditState,
  { old, model, line, lineEnd }: ContentChange,
): LayoutRules["lines"] {
  const isRoot = old && outline.document.children.length === 1 && old.source === outline.document.children[0];
  const own =
    line ??
    (old && lineBefore(text, old.end)) ??
    (isRoot && style.hasLines ? { lineEnd, indent: "" } : undefined);
  const modelWithChildren = model?.children.length ? model : undefined;
  if (!own || (modelWithChildren && !lineBefore(text, modelWithChildren.children[0].start))) return undefined;
  return [
    own,
    {
      ...own,
      indent: own.indent + ((modelWithChildren && style.indentStepIn(modelWithChildren)) ?? style.indentStep),
    },
  ];
}

function layoutOf(state: EditState, change: ContentChange, isEmpty: boolean): LayoutRules {
  const { wanted, keepReasons } = change;
  const { texts } = wanted;
  // Blanks can be added and removed for layout only where the reader will not show them in the value.
  let canChangeBlanks = texts ? wanted.text.text === "" : isBlank(wanted.text.text);
  if (texts && state.whitespace === "trim") canChangeBlanks ||= !isEmpty;
  else if (texts) canChangeBlanks &&= state.whitespace === "content" && !keepReasons;
  else canChangeBlanks &&= !(isEmpty && keepReasons);
  return {
    canChangeBlanks,
    texts,
    lines: isEmpty && canChangeBlanks && wanted.items.length > 0 ? linesOf(state, change) : undefined,
  };
}

/** Returns the function that turns new text of this element into tokens. */
function textSpellerFor(
  state: EditState,
  { wanted, old, model, location, lineEnd }: ContentChange,
): SpellText {
  const { speller, text: original } = state;
  const place = wanted.text;
  // A new element gets a CDATA section if its model starts with one.
  const followsCdata =
    !old &&
    model &&
    state.shapes.shape !== "lossless" &&
    original.startsWith("<![CDATA[", model.tagEnd) &&
    !wanted.items.length;
  return (text, inCdata) => {
    if (location === "script") return state.newTokens(speller.script(text, place, lineEnd), location);
    if (!inCdata && !followsCdata) return state.newTokens(speller.text(text, place, lineEnd), location);
    const section = state.newTokens(`<![CDATA[${speller.inCdata(text, place, lineEnd)}]]>`, location);
    return inCdata ? section.slice(1, -1) : section;
  };
}

/** Makes a root's declaration and DOCTYPE part of its span, so that among several roots they move or go with it. */
function includeProlog(root: OldChild, gap: Gap): void {
  const at = gap.findIndex(({ markup }) => /^\ufeff|^<\?xml\s|^<!DOCTYPE/i.test(markup));
  if (at >= 0) root.start = gap.splice(at)[0].start;
}

export function editContent(state: EditState, change: ContentChange): NewContent {
  const { wanted, old, location } = change;
  const elements = old && oldElements(old.source, old.oldParts);
  let oldChildren = elements ?? [];
  const spans = old && elements ? spansBetween(old.source.tagEnd, elements, old.end) : [{ start: 0, end: 0 }];
  const readGaps = (): Gap[] => spans.map(({ start, end }) => state.tokensAt(start, end, location));
  let gaps: Gap[] | undefined;
  // The lossless shape has children that are not elements, such as comments. They are found in the gaps.
  if (old && elements && old.oldParts.items.length > elements.length)
    ({ oldChildren, gaps } = withNodes(elements, readGaps(), old.oldParts.items, (name) =>
      state.entities.isUnread(name),
    ));

  const items = oldChildren.map(({ item }) => item);
  const arrangement = wanted.texts
    ? arrangeInOrder(items, wanted.items, state.comparer, location === "top")
    : arrangeByName(items, wanted.items, state.comparer);
  if (elements && keepsGapsUnchanged(change, arrangement))
    return {
      oldChildren,
      children: arrangement.occupants as MatchedChild[],
      gaps: gaps ?? spans,
      keepReasons: undefined,
    };

  gaps ??= readGaps();
  if (location === "top") return editTopLevel(state, change, oldChildren, gaps, arrangement);
  const content = rearrange(items, gaps, arrangement, layoutOf(state, change, oldChildren.length === 0));
  const fitter = new TextFitter(content, state.whitespace, change.keepReasons, textSpellerFor(state, change));
  if (wanted.texts) fitter.fitEach(wanted.texts);
  else fitter.fitJoined(wanted, old?.oldParts);
  return { oldChildren, ...content, keepReasons: fitter.keepReasons };
}

/**
 * Edits what stands outside the root elements. Only the lossless shape shows the blanks there, and no shape shows what
 * recovery skipped.
 */
function editTopLevel(
  state: EditState,
  change: ContentChange,
  oldChildren: OldChild[],
  gaps: Gap[],
  arrangement: Arrangement,
): NewContent {
  const { wanted, old, lineEnd } = change;
  const texts = wanted.texts as string[];
  if (!isBlank(texts.join("")))
    throw errorAt(wanted.text, "misplaced-node", "Text cannot stand outside the root element");
  const isLossless = state.shapes.shape === "lossless";
  const canChangeBlanks = !isLossless || state.whitespace !== "keep";
  if (!isLossless) for (const [index, root] of oldChildren.entries()) includeProlog(root, gaps[index]);
  // The start of the document counts as the start of a line, so a line break stands in for it until the children are
  // placed.
  const [firstBreak] = lineBreakTokens({ lineEnd, indent: "" });
  if (canChangeBlanks && state.style.hasLines) gaps[0].unshift(firstBreak);
  const items = oldChildren.map(({ item }) => item);
  const content = rearrange(items, gaps, arrangement, { canChangeBlanks, texts, lines: undefined });
  if (content.gaps[0][0] === firstBreak) content.gaps[0].shift();
  const isAsRead = (text: string, index: number): boolean =>
    text === old?.oldParts.texts?.[index] && textOf(content.gaps[index]) === textOf(gaps[index]);
  if (!canChangeBlanks) {
    const fitter = new TextFitter(content, "keep", KeepReason.None, textSpellerFor(state, change));
    fitter.fitEach(texts.map((text, index) => (isAsRead(text, index) ? undefined : text)));
  }
  return { oldChildren, ...content, keepReasons: content.children.map(() => KeepReason.None) };
}
