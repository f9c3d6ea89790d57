import { Escaper } from "./escape.js";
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
  /** Spells the characters beyond ASCII, which are otherwise written as they are. */
  nonAscii?: (codePoint: number) => string;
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
  /** A style that leaves CR alone in text leaves it in CDATA too. */
  returnInCdata: string;
  text: Escaper;
  attribute: Escaper;
  tags: TagCache;
  /** What ends a start tag, and an empty one, for each `TagState`. */
  startTagEnds: string[];
  emptyTagEnds: string[];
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
