// Works out the new content of one element, or of the document: its children, and the gaps around them.
import { isBlank } from "../../surface/utilities.js";
import type { Job } from "../job.js";
import type { Span } from "../output.js";
import type { SourceElement } from "../source/outline.js";
import { type Setting, textOf } from "../source/tokens.js";
import type { Parts } from "../value/parts.js";
import { errorAt } from "../value/places.js";
import { Keeps } from "./blanks.js";
import { TextFitter } from "./fit.js";
import { breakTo, type Gap, type Line, lineBefore } from "./lines.js";
import { type Arrangement, arrangeByName, arrangeInOrder, type Child } from "./matching.js";
import { type OldChild, oldElements, withNodes } from "./old-content.js";
import { type Layout, rearrange } from "./rearrange.js";
import type { Spell } from "./text-edit.js";

export interface ContentChange {
  wanted: Parts;
  /** The element in the original, where its content ends, and how it was read. */
  old: { source: SourceElement; end: number; was: Parts } | undefined;
  like: SourceElement | undefined;
  setting: Setting;
  /** What holds at the start of the content, and what did in the original. */
  keeps: Keeps;
  oldKeeps: Keeps;
  line: Line | undefined;
  lineEnd: string;
}

export interface NewContent {
  olds: OldChild[];
  children: Child[];
  /** Spans where nothing between the children has changed, and so nothing had to be looked at. */
  gaps: Gap[] | Span[];
  /** What holds before each child; `undefined` if that is as it was. */
  keeps: Keeps[] | undefined;
}

const spansBetween = (start: number, children: readonly Span[], end: number): Span[] =>
  [...children, undefined].map((child, index) => ({
    start: children[index - 1]?.end ?? start,
    end: child?.start ?? end,
  }));

/** True if at most the insides of child elements have changed. */
function leavesGaps(
  { wanted, old, keeps, oldKeeps }: ContentChange,
  { fillers, before, after }: Arrangement,
): boolean {
  if (!old || keeps !== oldKeeps || before.size + after.size > 0) return false;
  const { was } = old;
  const hasSameText = wanted.texts
    ? wanted.texts.every((text, index) => text === was.texts?.[index])
    : wanted.text.text === was.text.text && wanted.isNull === was.isNull;
  return hasSameText && fillers.every((child, slot) => child?.from === slot);
}

/** The lines for an element's first children. They get none where the element, or its model's children, have none. */
function linesOf(
  { text, habits, outline }: Job,
  { old, like, line, lineEnd }: ContentChange,
): Layout["lines"] {
  const isRoot = old && outline.document.children.length === 1 && old.source === outline.document.children[0];
  const own =
    line ??
    (old && lineBefore(text, old.end)) ??
    (isRoot && habits.hasLines ? { lineEnd, indent: "" } : undefined);
  const model = like?.children.length ? like : undefined;
  if (!own || (model && !lineBefore(text, model.children[0].start))) return undefined;
  return [own, { ...own, indent: own.indent + ((model && habits.stepIn(model)) ?? habits.step) }];
}

function layoutOf(job: Job, change: ContentChange, isEmpty: boolean): Layout {
  const { wanted, keeps } = change;
  const { texts } = wanted;
  let isFree = texts ? wanted.text.text === "" : isBlank(wanted.text.text);
  if (texts && job.policy === "trim") isFree ||= !isEmpty;
  else if (texts) isFree &&= job.policy === "content" && !keeps;
  else isFree &&= !(isEmpty && keeps);
  return {
    isFree,
    texts,
    lines: isEmpty && isFree && wanted.items.length > 0 ? linesOf(job, change) : undefined,
  };
}

function spellerOf(job: Job, { wanted, old, like, setting, lineEnd }: ContentChange): Spell {
  const { speller, text: original } = job;
  const place = wanted.text;
  const followsCdata =
    !old &&
    like &&
    job.shapes.shape !== "lossless" &&
    original.startsWith("<![CDATA[", like.tagEnd) &&
    !wanted.items.length;
  return (text, inCdata) => {
    if (setting === "script") return job.newTokens(speller.script(text, place, lineEnd), setting);
    if (!inCdata && !followsCdata) return job.newTokens(speller.text(text, place, lineEnd), setting);
    const section = job.newTokens(`<![CDATA[${speller.inCdata(text, place, lineEnd)}]]>`, setting);
    return inCdata ? section.slice(1, -1) : section;
  };
}

/** With several roots, a root's own declaration and DOCTYPE go where it goes. */
function takeProlog(root: OldChild, gap: Gap): void {
  const at = gap.findIndex(({ markup }) => /^\ufeff|^<\?xml\s|^<!DOCTYPE/i.test(markup));
  if (at >= 0) root.start = gap.splice(at)[0].start;
}

export function editContent(job: Job, change: ContentChange): NewContent {
  const { wanted, old, setting } = change;
  const elements = old && oldElements(old.source, old.was);
  let olds = elements ?? [];
  const spans = old && elements ? spansBetween(old.source.tagEnd, elements, old.end) : [{ start: 0, end: 0 }];
  const readGaps = (): Gap[] => spans.map(({ start, end }) => job.tokensAt(start, end, setting));
  let gaps: Gap[] | undefined;
  if (old && elements && old.was.items.length > elements.length)
    ({ olds, gaps } = withNodes(elements, readGaps(), old.was.items, (name) => job.entities.isUnread(name)));

  const items = olds.map(({ item }) => item);
  const arrangement = wanted.texts
    ? arrangeInOrder(items, wanted.items, job.comparer, setting === "top")
    : arrangeByName(items, wanted.items, job.comparer);
  if (elements && leavesGaps(change, arrangement))
    return { olds, children: arrangement.fillers as Child[], gaps: gaps ?? spans, keeps: undefined };

  gaps ??= readGaps();
  if (setting === "top") return editTopLevel(job, change, olds, gaps, arrangement);
  const content = rearrange(items, gaps, arrangement, layoutOf(job, change, olds.length === 0));
  const fitter = new TextFitter(content, job.policy, change.keeps, spellerOf(job, change));
  if (wanted.texts) fitter.fitEach(wanted.texts);
  else fitter.fitJoined(wanted, old?.was);
  return { olds, ...content, keeps: fitter.keeps };
}

/** Around the roots, only the lossless shape shows blanks, and no shape shows what recovery skipped. */
function editTopLevel(
  job: Job,
  change: ContentChange,
  olds: OldChild[],
  gaps: Gap[],
  arrangement: Arrangement,
): NewContent {
  const { wanted, old, lineEnd } = change;
  const texts = wanted.texts as string[];
  if (!isBlank(texts.join("")))
    throw errorAt(wanted.text, "misplaced-node", "Text cannot stand outside the root element");
  const isLossless = job.shapes.shape === "lossless";
  const isFree = !isLossless || job.policy !== "keep";
  if (!isLossless) for (const [index, root] of olds.entries()) takeProlog(root, gaps[index]);
  // The start of the document begins a line too.
  const [firstBreak] = breakTo({ lineEnd, indent: "" });
  if (isFree && job.habits.hasLines) gaps[0].unshift(firstBreak);
  const items = olds.map(({ item }) => item);
  const content = rearrange(items, gaps, arrangement, { isFree, texts, lines: undefined });
  if (content.gaps[0][0] === firstBreak) content.gaps[0].shift();
  const isAsRead = (text: string, index: number): boolean =>
    text === old?.was.texts?.[index] && textOf(content.gaps[index]) === textOf(gaps[index]);
  if (!isFree) {
    const fitter = new TextFitter(content, "keep", Keeps.Nothing, spellerOf(job, change));
    fitter.fitEach(texts.map((text, index) => (isAsRead(text, index) ? undefined : text)));
  }
  return { olds, ...content, keeps: content.children.map(() => Keeps.Nothing) };
}
