// The `whitespace` option, seen from the other side: what must be written for a text to be read.
import { isBlank } from "../../surface/utilities.js";
import { Kind, type Token, textOf } from "../source/tokens.js";

/** The reasons for which `whitespace: "content"` keeps indentation, as bits. Elements pass them down. */
export const enum Keeps {
  Nothing = 0,
  /** The element, or one around it, has had text. */
  Prose = 1,
  /** `xml:space="preserve"`. */
  Preserve = 2,
}

export function keepsWithin(outside: Keeps, xmlSpace: string | undefined): Keeps {
  if (xmlSpace === "preserve") return outside | Keeps.Preserve;
  return xmlSpace === "default" ? outside & ~Keeps.Preserve : outside;
}

/** The blanks at the start, what is between, and the blanks at the end. Blank text is all start. */
export function splitBlanks(text: string): [start: string, middle: string, end: string] {
  let start = 0;
  let end = text.length;
  while (start < end && isBlank(text[start])) start++;
  while (end > start && isBlank(text[end - 1])) end--;
  return [text.slice(0, start), text.slice(start, end), text.slice(end)];
}

export const trimBlanks = (text: string): string => splitBlanks(text)[1];

/** `wanted` between the blanks that stand around `old`, for a reader that trims them. */
export function withPadding(old: string, wanted: string): string {
  const [start, middle, end] = splitBlanks(old);
  if (middle === wanted) return old;
  if (trimBlanks(wanted) !== wanted) return wanted;
  if (middle === "") return start.includes("\n") ? start + wanted + start : wanted;
  return wanted === "" ? end : start + wanted + end;
}

/** Whether `"content"` drops this, unless something else keeps it. */
export function isIndentation(tokens: readonly Token[]): boolean {
  const isDeliberate = (token: Token): boolean =>
    token.kind === Kind.CdataMark || (token.kind === Kind.Reference && token.text !== "");
  return (
    tokens.some((token) => token.kind === Kind.LineEnd) &&
    !tokens.some(isDeliberate) &&
    isBlank(textOf(tokens))
  );
}
