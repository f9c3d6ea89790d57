// Splits attribute values, and the text between elements, into tokens: the smallest parts that an edit keeps or drops.
import { replaceIllegal } from "../../surface/utilities.js";

export const enum TokenKind {
  /** Characters that stand for themselves, one for one. */
  Plain,
  LineEnd,
  /** A `&`, `<` or `>` that is read as text here, but could become markup beside new text. */
  Delimiter,
  Reference,
  /** The start or the end of a CDATA section. */
  CdataMark,
  /** Markup without text: a comment, an instruction, a declaration, or what recovery skips. */
  Hidden,
}

export interface Token {
  kind: TokenKind;
  /** The token as it is written, such as `&amp;`. */
  markup: string;
  /** The text that it is read as, such as `&`. */
  text: string;
  /** Its place in the original; -1 when it is new. */
  start: number;
  inCdata: boolean;
}

/**
 * Where the text stands. `"top"` is outside the root element, and `"script"` is the content of HTML's `script` and
 * `style`, which has no markup.
 */
export type TextLocation = "content" | "top" | "script" | "attribute";

/** What the tokenizer needs to know to read text as the reader did. */
export interface TextRules {
  /** The text of a named entity. */
  entity(reference: string): string;
  keepsControls: boolean;
}

const PREDEFINED: Record<string, string | undefined> = {
  "&amp;": "&",
  "&lt;": "<",
  "&gt;": ">",
  "&quot;": '"',
  "&apos;": "'",
};
export const REFERENCE = "&(?:#\\d+|#[xX][\\da-fA-F]+|[:A-Z_a-z\\xC0-\\uFFFF][-.:\\w\\xB7\\xC0-\\uFFFF]*);";
const TEXT = new RegExp(`[^<&>\\r\\n]+|\\r\\n?|${REFERENCE}|[^]`, "y");
const LITERAL_TEXT = /[^>\r\n]+|\r\n?|[\n>]/y;
const OPENER = /<(?:!--|!\[CDATA\[|!DOCTYPE|[?/](?=[:A-Z_\xC0-\uFFFF]))/iy;
const CLOSERS: Record<string, string> = { "<!--": "-->", "<?": "?>", "</": ">", "<![CDATA[": "]]>" };
const DOCTYPE_PART = /<!--.*?-->|<\?.*?\?>|"[^"]*"|'[^']*'|[[\]>]/gs;

export const isNamedEntity = (reference: string): boolean => reference[1] !== "#" && !PREDEFINED[reference];

export const textOf = (tokens: readonly Token[]): string => tokens.map((token) => token.text).join("");

export const isLineEnd = (token: Token | undefined): boolean =>
  token?.kind === TokenKind.LineEnd && !token.inCdata;

export const isSpace = (token: Token | undefined): boolean =>
  token?.kind === TokenKind.Plain && !token.inCdata && /^[ \t]*$/.test(token.markup);

/** A part of a `Plain` token, which is the only kind that can be cut. */
export function slice(token: Token, from: number, to?: number): Token {
  const start = token.start < 0 ? -1 : token.start + from;
  return { ...token, markup: token.markup.slice(from, to), text: token.text.slice(from, to), start };
}

function doctypeEnd(markup: string, start: number): number {
  let inSubset = false;
  DOCTYPE_PART.lastIndex = start;
  for (let part = DOCTYPE_PART.exec(markup); part; part = DOCTYPE_PART.exec(markup)) {
    if (part[0] === ">" && !inSubset) return DOCTYPE_PART.lastIndex;
    if (part[0].length === 1 && part[0] !== ">") inSubset = part[0] === "[";
  }
  return markup.length;
}

function legal(text: string, { keepsControls }: TextRules): string {
  return keepsControls ? text.replace(/[\0\ufffe\uffff]/g, "\ufffd") : replaceIllegal(text);
}

function referenceText(reference: string, rules: TextRules): string {
  if (reference[1] !== "#") return PREDEFINED[reference] ?? rules.entity(reference);
  const code = Number(`0${reference.slice(2, -1)}`);
  const character = code > 0x10ffff ? "\ufffd" : String.fromCodePoint(code);
  // A surrogate is left alone, as two references in a row may be the halves of one character.
  return code >> 11 === 0x1b ? character : legal(character, rules);
}

/** `offset` is the place of the markup in the original, or -1 for new markup. */
export function tokenize(markup: string, offset: number, location: TextLocation, rules: TextRules): Token[] {
  const tokens: Token[] = [];
  let at = 0;
  const take = (kind: TokenKind, end: number, text = "", inCdata = false): void => {
    tokens.push({ kind, markup: markup.slice(at, end), text, start: offset < 0 ? -1 : offset + at, inCdata });
    at = end;
  };
  const takeText = (pattern: RegExp, limit: number, inCdata: boolean): void => {
    pattern.lastIndex = at;
    pattern.test(markup);
    const end = Math.min(pattern.lastIndex, limit);
    const run = markup.slice(at, end);
    const isValue = location === "attribute";
    if (run[0] === "\r" || run === "\n") take(TokenKind.LineEnd, end, isValue ? " " : "\n", inCdata);
    else if (location === "top" && /[^ \t]/.test(run)) take(TokenKind.Hidden, end);
    else if (run === ">" || (pattern === TEXT && (run === "&" || run === "<")))
      take(TokenKind.Delimiter, end, run, inCdata);
    else if (pattern === TEXT && run[0] === "&") take(TokenKind.Reference, end, referenceText(run, rules));
    else take(TokenKind.Plain, end, legal(isValue ? run.replaceAll("\t", " ") : run, rules), inCdata);
  };
  const hasMarkup = location === "content" || location === "top";
  while (at < markup.length) {
    OPENER.lastIndex = at;
    const opener = hasMarkup && markup[at] === "<" ? OPENER.exec(markup)?.[0].toUpperCase() : undefined;
    if (opener === "<!DOCTYPE") {
      take(TokenKind.Hidden, doctypeEnd(markup, at));
      continue;
    }
    const closer = opener ? markup.indexOf(CLOSERS[opener], at + opener.length) : -1;
    if (opener === "<![CDATA[" && location === "content") {
      const end = closer < 0 ? markup.length : closer;
      take(TokenKind.CdataMark, at + opener.length);
      // An empty section needs a token too, for new text to go into.
      if (at === end) take(TokenKind.Plain, end, "", true);
      while (at < end) takeText(LITERAL_TEXT, end, true);
      if (closer >= 0) take(TokenKind.CdataMark, end + 3);
    } else if (opener && closer >= 0) {
      take(TokenKind.Hidden, closer + CLOSERS[opener].length);
    } else {
      takeText(location === "script" ? LITERAL_TEXT : TEXT, markup.length, false);
    }
  }
  return tokens;
}
