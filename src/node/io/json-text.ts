import { errorFrom, type XmlError } from "../../surface/errors.js";
import { describe, type Point } from "../../surface/utilities.js";

const { hasOwnProperty: ownsKey } = Object.prototype;
const QUOTE = 0x22;
const COLON = 0x3a;
const BACKSLASH = 0x5c;
const NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?$/;
/** More digits, or a larger exponent, than a double is sure to hold. */
const INEXACT = /\d[\d.]{15}|\d[eE][+-]?\d{3}/;

/** Where JSON.parse says that it stopped; undefined when it succeeds, NaN when it does not say. */
function faultIndex(text: string): number | undefined {
  try {
    JSON.parse(text);
    return undefined;
  } catch (error) {
    const { message } = error as Error;
    if (message.startsWith("Unexpected end")) return text.length;
    return Number(/ at position (\d+)(?: \(line \d+ column \d+\))?$/.exec(message)?.[1]);
  }
}

function locateFault(text: string): number {
  const said = faultIndex(text) as number;
  if (!Number.isNaN(said)) return said;
  // The fault is the last character of the shortest beginning that fails in the same way.
  let good = 0;
  let bad = text.length;
  while (bad - good > 1) {
    const middle = Math.floor((good + bad) / 2);
    if (Number.isNaN(faultIndex(text.slice(0, middle)))) bad = middle;
    else good = middle;
  }
  return good;
}

function errorAt(text: string, index: number, start: Point, what: string, advice?: string): XmlError {
  const lines = text.slice(0, index).split("\n");
  const column = lines[lines.length - 1].length + 1;
  const point = { line: start.line + lines.length - 1, column, offset: start.offset + index };
  return errorFrom({
    code: "invalid-json",
    what: [what],
    advice: advice ? [[advice]] : [],
    point,
    shows: "point",
  });
}

function syntaxError(text: string, start: Point): XmlError {
  const end = text.trimEnd().length;
  const index = Math.min(locateFault(text), end);
  const found = index < end ? JSON.stringify(String.fromCodePoint(text.codePointAt(index) as number)) : "end";
  const advice = /^\s*</.test(text) ? "It looks like XML already" : undefined;
  return errorAt(text, index, start, `This is not valid JSON: unexpected ${found}`, advice);
}

/** The index of the quote that ends a string in valid JSON. A regular expression would overflow on many escapes. */
function closingQuote(text: string, opening: number): number {
  for (let at = text.indexOf('"', opening + 1); ; at = text.indexOf('"', at + 1)) {
    let before = at - 1;
    while (text.charCodeAt(before) === BACKSLASH) before--;
    if ((at - before) % 2 === 1) return at;
  }
}

/** What can follow a number in valid JSON is a blank, a comma, or a closing bracket or brace. */
const isInNumber = (code: number): boolean => code > 0x20 && code !== 0x2c && (code | 0x20) !== 0x7d;

/** For valid JSON: how many keys it spells, and itself with quotes around the numbers that would be rounded. */
function survey(text: string): { keys: number; exact: string } {
  let keys = 0;
  let exact = "";
  let copied = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === QUOTE) at = closingQuote(text, at);
    else if (code === COLON) keys++;
    else if (code === 0x2d || (code >= 0x30 && code <= 0x39)) {
      let end = at + 1;
      while (isInNumber(text.charCodeAt(end))) end++;
      if (end - at > 4 && INEXACT.test(text.slice(at, end))) {
        exact += `${text.slice(copied, at)}"${text.slice(at, end)}"`;
        copied = end;
      }
      at = end - 1;
    }
  }
  return { keys, exact: copied ? exact + text.slice(copied) : text };
}

function countKeys(top: unknown): number {
  let keys = 0;
  for (const waiting = [top]; waiting.length > 0; ) {
    const value = waiting.pop();
    if (typeof value !== "object" || value === null) continue;
    if (Array.isArray(value)) {
      for (const item of value) if (typeof item === "object") waiting.push(item);
      continue;
    }
    for (const key in value) {
      if (!ownsKey.call(value, key)) continue;
      keys++;
      const member = (value as Record<string, unknown>)[key];
      if (typeof member === "object") waiting.push(member);
    }
  }
  return keys;
}

/** For valid JSON that has one. */
function repeatedKeyError(text: string, start: Point): XmlError {
  const open: Set<string>[] = [];
  let string = 0;
  for (let at = 0; ; at++) {
    const character = text[at];
    if (character === "{") open.push(new Set());
    else if (character === "}") open.pop();
    else if (character === '"') [string, at] = [at, closingQuote(text, at)];
    else if (character === ":") {
      const key: string = JSON.parse(text.slice(string, at));
      const keys = open[open.length - 1];
      const what = `This object has the key ${describe(key)} twice, and one value would be lost`;
      if (keys.has(key))
        return errorAt(text, string, start, what, "For repeated elements, give one key an array");
      keys.add(key);
    }
  }
}

export const isJson = (text: string): boolean => faultIndex(text) === undefined;

/** How a number in JSON is written in XML; undefined for what is none. */
export function numberText(token: string): string | undefined {
  if (!NUMBER.test(token)) return undefined;
  return INEXACT.test(token) ? token : String(Number(token));
}

/** A number that would be rounded becomes a string, which XML writes just the same. */
export function parseJson(text: string, start: Point): unknown {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch {
    throw syntaxError(text, start);
  }
  const { keys, exact } = survey(text);
  if (keys !== countKeys(value)) throw repeatedKeyError(text, start);
  return exact.length === text.length ? value : JSON.parse(exact);
}
