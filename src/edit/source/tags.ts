// Splits the tags of the original into their parts. The reader has already checked them, so nothing is validated here.
import type { Span } from "../output.js";
import type { SourceElement } from "./outline.js";

export interface WrittenAttribute extends Span {
  name: string;
  /** The blanks before it. */
  leadingBlanks: Span;
  /** `=` with its blanks; empty for a bare attribute. */
  equals: string;
  /** Empty for an unquoted value. */
  quote: string;
  value: Span;
}

export interface WrittenTag {
  name: string;
  nameEnd: number;
  attributes: WrittenAttribute[];
  /** From the last attribute to the end of the tag, such as ` />`. */
  tail: Span;
}

const NAME = "[:A-Z_a-z\\xC0-\\uFFFF][-.:\\w\\xB7\\xC0-\\uFFFF]*";
const EQUALS = "[ \\t\\r\\n]*=[ \\t\\r\\n]*";
const TAG_NAME = new RegExp(NAME, "g");

/** The second alternative matches a value that has no name, which recovery skips. */
const attributePattern = (unquoted: string): RegExp =>
  new RegExp(
    `(${NAME})(?:(${EQUALS})(?:"([^"]*)"?|'([^']*)'?|(${unquoted})))?|=\\s*(?:"[^"]*"|'[^']*'|${unquoted})`,
    "g",
  );

const XML_ATTRIBUTE = attributePattern("(?:[^ \\t\\r\\n<>/]|/(?!>))*");
const HTML_ATTRIBUTE = attributePattern("[^ \\t\\r\\n<>]*");

export function writtenName(text: string, tagStart: number): string {
  TAG_NAME.lastIndex = tagStart;
  return TAG_NAME.exec(text)?.[0] ?? "";
}

export function readStartTag(text: string, element: SourceElement, isHtml: boolean): WrittenTag {
  const name = writtenName(text, element.start);
  const nameEnd = element.start + 1 + name.length;
  const attributes: WrittenAttribute[] = [];
  let end = nameEnd;
  for (const match of text.slice(nameEnd, element.tagEnd).matchAll(isHtml ? HTML_ATTRIBUTE : XML_ATTRIBUTE)) {
    const [whole, name, equals = "", double, single, unquoted = ""] = match;
    if (name === undefined) continue;
    const start = nameEnd + match.index;
    const quote = double !== undefined ? '"' : single !== undefined ? "'" : "";
    const valueStart = start + name.length + equals.length + quote.length;
    const value = { start: valueStart, end: valueStart + (double ?? single ?? unquoted).length };
    const leadingBlanks = { start: end, end: start };
    end = start + whole.length;
    attributes.push({ name, start, end, leadingBlanks, equals, quote, value });
  }
  return { name, nameEnd, attributes, tail: { start: end, end: element.tagEnd } };
}

/** Where the end tag starts; the element's end when it has none. */
export function contentEnd(text: string, element: SourceElement): number {
  const { end, children, tagEnd } = element;
  if (element.name === "" || text[end - 1] !== ">") return end;
  const start = text.lastIndexOf("<", end - 1);
  if (start < (children.at(-1)?.end ?? tagEnd) || text[start + 1] !== "/") return end;
  const isOwn = writtenName(text, start).toLowerCase() === writtenName(text, element.start).toLowerCase();
  return isOwn ? start : end;
}
