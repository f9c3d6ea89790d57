import { Escaper } from "./escape.js";
import { referenceTo } from "./guard.js";
import { TagCache } from "./tags.js";

/** How markup is spelt. Keep each style in a constant: it is compiled once, on first use. */
export interface Style {
  /** Around attribute values, and in the declaration and DOCTYPE. Default `"`. */
  quote?: '"' | "'";
  /** How an element without content ends: `<a/>` (default), `<a />` or `<a></a>`. */
  empty?: "/>" | " />" | "pair";
  /**
   * ASCII characters to escape in text, and how; default `>` as `&gt;`. `&`, `<`, CR and the `>` of `]]>`
   * are always escaped, and can be respelt here.
   */
  text?: Readonly<Record<string, string>>;
  /** The same for attribute values, where `&`, `<`, the quote, tab, LF and CR are always escaped. */
  attribute?: Readonly<Record<string, string>>;
  /** Spells the characters beyond ASCII; those that it does not spell are written as they are. */
  nonAscii?: (codePoint: number) => string | undefined;
  /**
   * Allows what is well-formed but reads back differently: CR in a comment or an instruction, blanks at the
   * start of an instruction, and indentation in an element that holds only comments and instructions.
   */
  loose?: boolean;
}

export interface CompiledStyle {
  quote: string;
  loose: boolean;
  pairsEmpty: boolean;
  /** What is written for a CR in a CDATA section. A style that does not escape it in text leaves it alone there too. */
  returnInCdata: string;
  text: Escaper;
  attribute: Escaper;
  tags: TagCache;
  /** What ends a start tag, and an empty one, for each `TagState`. */
  startTagEnds: string[];
  emptyTagEnds: string[];
}

const defaultStyles: Record<string, Style> = {};

/** The style of `toXml`. XML 1.1 takes control characters, and its two further line ends, only as references. */
export function defaultStyle(empty: Style["empty"] = "/>", isXml11 = false): Style {
  const key = isXml11 ? `1.1${empty}` : empty;
  if (!defaultStyles[key] && isXml11) {
    const controls: Record<string, string> = {};
    for (let code = 1; code < 128; code++) {
      const character = String.fromCharCode(code);
      if (!/[\t\n -~]/.test(character)) controls[character] = referenceTo(character);
    }
    const nonAscii = (code: number): string | undefined =>
      code < 0xa0 || code === 0x2028 ? `&#${code};` : undefined;
    defaultStyles[key] = { empty, text: { ...controls, ">": "&gt;" }, attribute: controls, nonAscii };
  }
  defaultStyles[key] ??= { empty };
  return defaultStyles[key];
}

let compiled: WeakMap<Style, CompiledStyle> | undefined;

export function compileStyle(style: Style): CompiledStyle {
  compiled ??= new WeakMap();
  let result = compiled.get(style);
  if (!result) {
    const { quote = '"', empty = "/>", text = { ">": "&gt;" }, attribute, nonAscii } = style;
    const always = { "&": "&amp;", "<": "&lt;", "\r": "&#13;" };
    const inValues = { "\t": "&#9;", "\n": "&#10;", [quote]: quote === '"' ? "&quot;" : "&apos;" };
    result = {
      quote,
      loose: style.loose === true,
      pairsEmpty: empty === "pair",
      returnInCdata: text["\r"] === "\r" ? "\r" : "]]>&#13;<![CDATA[",
      text: new Escaper({ ...always, ...text }, nonAscii),
      attribute: new Escaper({ ...always, ...inValues, ...attribute }, nonAscii),
      tags: new TagCache(quote),
      startTagEnds: ["", ">", `${quote}>`],
      emptyTagEnds: empty === "pair" ? ["", "/>", `${quote}/>`] : ["", empty, quote + empty],
    };
    compiled.set(style, result);
  }
  return result;
}
