// The rules of the `whitespace` option in reverse: which blanks must be written for a given text to be read back.
import { isBlank } from "../../surface/utilities.js";
import { type Token, TokenKind, textOf } from "../source/tokens.js";

/**
 * The reasons for which `whitespace: "content"` keeps indentation as text. They are bits, and an element's children
 * inherit them.
 */
export const enum KeepReason {
  None = 0,
  /** Text has come earlier in this element, or in one around it. */
  AfterText = 1,
  /** This element, or one around it, has `xml:space="preserve"`. */
  Preserve = 2,
}

/** The reasons that hold inside an element with this `xml:space`. */
export function keepReasonsWithin(outside: KeepReason, xmlSpace: string | undefined): KeepReason {
  if (xmlSpace === "preserve") return outside | KeepReason.Preserve;
  return xmlSpace === "default" ? outside & ~KeepReason.Preserve : outside;
}

/** Splits text into leading blanks, the rest, and trailing blanks. Text that is all blank counts as leading. */
export function splitBlanks(text: string): [start: string, middle: string, end: string] {
  let start = 0;
  let end = text.length;
  while (start < end && isBlank(text[start])) start++;
  while (end > start && isBlank(text[end - 1])) end--;
  return [text.slice(0, start), text.slice(start, end), text.slice(end)];
}

export const trimBlanks = (text: string): string => splitBlanks(text)[1];

/**
 * Puts the blanks that stood around `old` around `wanted`. It is for options under which the reader trims them off
 * again.
 */
export function withPadding(old: string, wanted: string): string {
  const [start, middle, end] = splitBlanks(old);
  if (middle === wanted) return old;
  if (trimBlanks(wanted) !== wanted) return wanted;
  if (middle === "") return start.includes("\n") ? start + wanted + start : wanted;
  return wanted === "" ? end : start + wanted + end;
}

/** Whether `whitespace: "content"` drops these tokens as indentation, provided that it has no `KeepReason`. */
export function isIndentation(tokens: readonly Token[]): boolean {
  // The reader keeps the blanks beside any reference, even one to an empty entity.
  const isDeliberate = ({ kind }: Token): boolean =>
    kind === TokenKind.CdataMark || kind === TokenKind.Reference;
  return (
    tokens.some((token) => token.kind === TokenKind.LineEnd) &&
    !tokens.some(isDeliberate) &&
    isBlank(textOf(tokens))
  );
}
