// Puts children into, and takes them out of, the lines of their parent.
import { isLineEnd, isSpace, Kind, slice, type Token, textOf } from "../source/tokens.js";
import { newToken } from "./text-edit.js";

/** What stands between two children. */
export type Gap = Token[];

/** What comes before something that begins a line. */
export interface Line {
  lineEnd: string;
  indent: string;
}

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

export function breakTo({ lineEnd, indent }: Line): Gap {
  const token = newToken(Kind.LineEnd, lineEnd, "\n");
  return indent ? [token, newToken(Kind.Plain, indent)] : [token];
}

/** The index of the line end that only blanks separate from `end`; -1 for none. */
function lastBreak(gap: Gap, end = gap.length): number {
  while (isSpace(gap[end - 1])) end--;
  return isLineEnd(gap[end - 1]) ? end - 1 : -1;
}

/** The index of the line end that only blanks and comments precede; -1 for none. */
function firstBreak(gap: Gap): number {
  const at = gap.findIndex((token) => !isSpace(token) && token.kind !== Kind.Hidden);
  return isLineEnd(gap[at]) ? at : -1;
}

/** The line that the child after the gap begins, if it begins one. */
export function lineAfter(gap: Gap): Line | undefined {
  const at = lastBreak(gap);
  return at < 0 ? undefined : { lineEnd: gap[at].markup, indent: textOf(gap.slice(at + 1)) };
}

const isComment = (token: Token | undefined): boolean =>
  token?.kind === Kind.Hidden && token.markup.startsWith("<!--");

/** Where the comments start that have the lines just above the child after the gap. */
export function headingStart(gap: Gap): number {
  let start = gap.length;
  for (let at = lastBreak(gap); at >= 0; ) {
    while (isSpace(gap[at - 1])) at--;
    const comment = at - 1;
    at = isComment(gap[comment]) ? lastBreak(gap, comment) : -1;
    if (at >= 0) start = comment;
  }
  return start;
}

/** Where the comments end that share the last line of the child before the gap. */
export function remarkEnd(gap: Gap): number {
  return gap.slice(0, Math.max(firstBreak(gap), 0)).findLastIndex(isComment) + 1;
}

export function hasBlankLine(gap: Gap): boolean {
  const at = lastBreak(gap, headingStart(gap));
  return at >= 0 && lastBreak(gap, at) >= 0;
}

/** Splits the gap after a child that begins a line, for a new line to go in. */
export function splitAfterLine(gap: Gap, isLast: boolean): [Gap, Gap] | undefined {
  const at = firstBreak(gap);
  return at < 0 && !isLast ? undefined : [gap.slice(0, Math.max(at, 0)), gap.slice(Math.max(at, 0))];
}

/** Splits all the content of an element, for its first child to go in above the end tag. */
export function splitBeforeEnd(gap: Gap, own: Line): [Gap, Gap] {
  const at = lastBreak(gap);
  if (at >= 0) return [gap.slice(0, at), gap.slice(at)];
  return [gap.slice(0, gap.findLastIndex((token) => !isSpace(token)) + 1), breakTo(own)];
}

/** Splits the gap where its text stops being the start of `before`, or at once if it all belongs `after`. */
export function splitAtText(gap: Gap, before: string, after: string): [Gap, Gap] {
  if (textOf(gap) === after) return [[], gap];
  let length = 0;
  let outsideCdata = 0;
  for (const [index, token] of gap.entries()) {
    if (!token.inCdata && token.markup !== "]]>") outsideCdata = index;
    if (!before.startsWith(token.text, length)) {
      let cut = 0;
      if (token.kind === Kind.Plain && !token.inCdata) while (token.text[cut] === before[length + cut]) cut++;
      if (cut === 0 || token.text.charCodeAt(cut - 1) >> 10 === 0x36)
        return [gap.slice(0, outsideCdata), gap.slice(outsideCdata)];
      return [gap.slice(0, index).concat(slice(token, 0, cut)), [slice(token, cut), ...gap.slice(index + 1)]];
    }
    length += token.text.length;
  }
  return [gap, []];
}

/** Joins `after` to `before`, when the child between them is gone. A line that it had to itself goes too. */
export function closeUp(before: Gap, after: Gap, isLast: boolean): void {
  const start = lastBreak(before);
  let from = 0;
  while (isSpace(after[from])) from++;
  const endsLine = isLineEnd(after[from]) || (isLast && from === after.length);
  if (endsLine && start >= 0) {
    // The line's own end goes, in case the lines around it end otherwise.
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
