// Finds and splits the lines between children, so that a child can be added or removed together with its line.
import { isLineEnd, isSpace, slice, type Token, TokenKind, textOf } from "../source/tokens.js";
import { newToken } from "./text-edit.js";

/** What stands between two children, or between a child and its parent's tag: text, blanks and comments. */
export type Gap = Token[];

/** The line end and the indentation before something that begins a line. */
export interface Line {
  lineEnd: string;
  indent: string;
}

/** The line that begins at this offset; `undefined` if more than blanks come before it on its line. */
export function lineBefore(text: string, at: number): Line | undefined {
  let start = at;
  while (text[start - 1] === " " || text[start - 1] === "\t") start--;
  const last = text[start - 1];
  if (last !== "\n" && last !== "\r") return undefined;
  return {
    lineEnd: last === "\n" && text[start - 2] === "\r" ? "\r\n" : last,
    indent: text.slice(start, at),
  };
}

/** The tokens that start such a line. */
export function lineBreakTokens({ lineEnd, indent }: Line): Gap {
  const token = newToken(TokenKind.LineEnd, lineEnd, "\n");
  return indent ? [token, newToken(TokenKind.Plain, indent)] : [token];
}

/** The index of the line end before `end`, if only blanks lie between the two; otherwise -1. */
function lastBreak(gap: Gap, end = gap.length): number {
  while (isSpace(gap[end - 1])) end--;
  return isLineEnd(gap[end - 1]) ? end - 1 : -1;
}

/** The index of the gap's first line end, if only blanks and comments come before it; otherwise -1. */
function firstBreak(gap: Gap): number {
  const at = gap.findIndex((token) => !isSpace(token) && token.kind !== TokenKind.Hidden);
  return isLineEnd(gap[at]) ? at : -1;
}

/** The line that the child after the gap begins, if it begins one. */
export function lineAfter(gap: Gap): Line | undefined {
  const at = lastBreak(gap);
  return at < 0 ? undefined : { lineEnd: gap[at].markup, indent: textOf(gap.slice(at + 1)) };
}

const isComment = (token: Token | undefined): boolean =>
  token?.kind === TokenKind.Hidden && token.markup.startsWith("<!--");

/** The index at which the comments start that stand on their own lines just above the next child. */
export function leadingCommentsStart(gap: Gap): number {
  let start = gap.length;
  for (let at = lastBreak(gap); at >= 0; ) {
    while (isSpace(gap[at - 1])) at--;
    const comment = at - 1;
    at = isComment(gap[comment]) ? lastBreak(gap, comment) : -1;
    if (at >= 0) start = comment;
  }
  return start;
}

/** The index just after the comments that stand on the last line of the previous child. */
export function trailingCommentsEnd(gap: Gap): number {
  return gap.slice(0, Math.max(firstBreak(gap), 0)).findLastIndex(isComment) + 1;
}

/** Whether an empty line comes before the next child and its leading comments. */
export function hasBlankLine(gap: Gap): boolean {
  const at = lastBreak(gap, leadingCommentsStart(gap));
  return at >= 0 && lastBreak(gap, at) >= 0;
}

/** Splits the gap at the end of the previous child's line, which is where a new line can be inserted. */
export function splitAfterLine(gap: Gap, isLast: boolean): [Gap, Gap] | undefined {
  const at = firstBreak(gap);
  return at < 0 && !isLast ? undefined : [gap.slice(0, Math.max(at, 0)), gap.slice(Math.max(at, 0))];
}

/** Splits the whole content of an element without children, so that a first child can be inserted above the end tag. */
export function splitBeforeEnd(gap: Gap, own: Line): [Gap, Gap] {
  const at = lastBreak(gap);
  if (at >= 0) return [gap.slice(0, at), gap.slice(at)];
  return [gap.slice(0, gap.findLastIndex((token) => !isSpace(token)) + 1), lineBreakTokens(own)];
}

/**
 * Splits a gap for a new child that is to have the text `before` and `after` it. The cut falls where the gap's text
 * stops matching `before`, but never inside a CDATA section or a surrogate pair.
 */
export function splitAtText(gap: Gap, before: string, after: string): [Gap, Gap] {
  if (textOf(gap) === after) return [[], gap];
  let length = 0;
  let outsideCdata = 0;
  for (const [index, token] of gap.entries()) {
    if (!token.inCdata && token.markup !== "]]>") outsideCdata = index;
    if (!before.startsWith(token.text, length)) {
      let cut = 0;
      if (token.kind === TokenKind.Plain && !token.inCdata)
        while (token.text[cut] === before[length + cut]) cut++;
      if (cut === 0 || token.text.charCodeAt(cut - 1) >> 10 === 0x36)
        return [gap.slice(0, outsideCdata), gap.slice(outsideCdata)];
      return [gap.slice(0, index).concat(slice(token, 0, cut)), [slice(token, cut), ...gap.slice(index + 1)]];
    }
    length += token.text.length;
  }
  return [gap, []];
}

/**
 * Appends `after` to `before`, when the child between them has been removed. If it had a line to itself, that line goes
 * too.
 */
export function joinGaps(before: Gap, after: Gap, isLast: boolean): void {
  const start = lastBreak(before);
  let from = 0;
  while (isSpace(after[from])) from++;
  const endsLine = isLineEnd(after[from]) || (isLast && from === after.length);
  if (endsLine && start >= 0) {
    // It is the end of the removed line that goes, since the lines around it may have other line ends.
    before.length = from < after.length ? start + 1 : start;
    from++;
  } else if (endsLine || (start < 0 && from === after.length && before.length > 0)) {
    while (isSpace(before.at(-1))) before.pop();
    from = 0;
  } else if (start < 0) {
    from = from === after.length && !isLast ? from : 0;
  }
  for (; from < after.length; from++) before.push(after[from]);
}
