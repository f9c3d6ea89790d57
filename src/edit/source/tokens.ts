// Cuts what stands between elements, and attribute values, into the smallest parts that are kept or dropped.
import { replaceIllegal } from "../../surface/utilities.js";

export const enum Kind {
  /** Characters that stand for themselves, one for one. */
  Plain,
  LineEnd,
  /** A `&`, `<` or `>` as text, whose meaning depends on what it is next to. */
  Delimiter,
  Reference,
  /** The start or the end of a CDATA section. */
  CdataMark,
  /** Markup without text: a comment, an instruction, a declaration, or what recovery skips. */
  Hidden,
}

export interface Token {
  kind: Kind;
  /** As it is written. */
  markup: string;
  /** What a reader makes of it. */
  text: string;
  /** Its place in the original; -1 when it is new. */
  start: number;
  inCdata: boolean;
}

/** Where text stands. `"script"` is the content of HTML's `script` and `style`, which has no markup. */
export type Setting = "content" | "top" | "script" | "attribute";

export interface Reading {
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
  token?.kind === Kind.LineEnd && !token.inCdata;

export const isSpace = (token: Token | undefined): boolean =>
  token?.kind === Kind.Plain && !token.inCdata && /^[ \t]*$/.test(token.markup);

/** A part of a Plain token. */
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

function legal(text: string, { keepsControls }: Reading): string {
  return keepsControls ? text.replace(/[\0\ufffe\uffff]/g, "\ufffd") : replaceIllegal(text);
}

function referenceText(reference: string, reading: Reading): string {
  if (reference[1] !== "#") return PREDEFINED[reference] ?? reading.entity(reference);
  const code = Number(`0${reference.slice(2, -1)}`);
  const character = code > 0x10ffff ? "\ufffd" : String.fromCodePoint(code);
  // Two references may be the halves of one character.
  return code >> 11 === 0x1b ? character : legal(character, reading);
}

/** `offset` is the place of the markup in the original, or -1 for new markup. */
export function tokenize(markup: string, offset: number, setting: Setting, reading: Reading): Token[] {
  const tokens: Token[] = [];
  let at = 0;
  const take = (kind: Kind, end: number, text = "", inCdata = false): void => {
    tokens.push({ kind, markup: markup.slice(at, end), text, start: offset < 0 ? -1 : offset + at, inCdata });
    at = end;
  };
  const takeText = (pattern: RegExp, limit: number, inCdata: boolean): void => {
    pattern.lastIndex = at;
    pattern.test(markup);
    const end = Math.min(pattern.lastIndex, limit);
    const run = markup.slice(at, end);
    const isValue = setting === "attribute";
    if (run[0] === "\r" || run === "\n") take(Kind.LineEnd, end, isValue ? " " : "\n", inCdata);
    else if (setting === "top" && /[^ \t]/.test(run)) take(Kind.Hidden, end);
    else if (run === ">" || (pattern === TEXT && (run === "&" || run === "<")))
      take(Kind.Delimiter, end, run, inCdata);
    else if (pattern === TEXT && run[0] === "&") take(Kind.Reference, end, referenceText(run, reading));
    else take(Kind.Plain, end, legal(isValue ? run.replaceAll("\t", " ") : run, reading), inCdata);
  };
  const hasMarkup = setting === "content" || setting === "top";
  while (at < markup.length) {
    OPENER.lastIndex = at;
    const opener = hasMarkup && markup[at] === "<" ? OPENER.exec(markup)?.[0].toUpperCase() : undefined;
    if (opener === "<!DOCTYPE") {
      take(Kind.Hidden, doctypeEnd(markup, at));
      continue;
    }
    const closer = opener ? markup.indexOf(CLOSERS[opener], at + opener.length) : -1;
    if (opener === "<![CDATA[" && setting === "content") {
      const end = closer < 0 ? markup.length : closer;
      take(Kind.CdataMark, at + opener.length);
      // An empty section needs a token too, for new text to go into.
      if (at === end) take(Kind.Plain, end, "", true);
      while (at < end) takeText(LITERAL_TEXT, end, true);
      if (closer >= 0) take(Kind.CdataMark, end + 3);
    } else if (opener && closer >= 0) {
      take(Kind.Hidden, closer + CLOSERS[opener].length);
    } else {
      takeText(setting === "script" ? LITERAL_TEXT : TEXT, markup.length, false);
    }
  }
  return tokens;
}
