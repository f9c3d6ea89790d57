// Makes the value of JSON text for the serializer. Unlike JSON.parse alone, it loses neither digits nor repeated keys.
import type { XmlError } from "../surface/errors.js";
import { describe, type Point } from "../surface/utilities.js";
import { numberToText } from "../surface/writing.js";
import { jsonError, unexpected } from "./errors.js";
import { faultIndex } from "./syntax.js";

const { hasOwnProperty: ownsKey } = Object.prototype;
const QUOTE = 0x22;
const COLON = 0x3a;
const BACKSLASH = 0x5c;

/** The serializer writes a boxed number by its `valueOf`, and refuses it wherever it would refuse a number. */
function speltNumber(number: number, spelling: string): unknown {
  return Object.defineProperty(Object(number), "valueOf", { value: () => spelling });
}

/** The number itself, for a place where the serializer tells text from nodes by `typeof`. */
export const unboxed = (value: unknown): unknown =>
  value instanceof Number ? Number.prototype.valueOf.call(value) : value;

function pointAt(text: string, index: number, start: Point): Point {
  let { line, column } = start;
  let lineStart = 0;
  for (let at = text.indexOf("\n"); at >= 0 && at < index; at = text.indexOf("\n", at + 1)) {
    line++;
    column = 1;
    lineStart = at + 1;
  }
  return { line, column: column + index - lineStart, offset: start.offset + index };
}

function syntaxError(text: string, start: Point): XmlError {
  let end = text.length;
  while (end > 0 && " \t\r\n".includes(text[end - 1])) end--;
  const index = Math.min(faultIndex(text), end);
  const advice = /^\s*</.test(text) ? "It looks like XML already" : undefined;
  return unexpected(text.slice(index, end), pointAt(text, index, start), advice);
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

/** For valid JSON: how many keys it spells, and itself with quotes around the numbers that would be respelt. */
function survey(text: string): { keys: number; quoted: string } {
  let keys = 0;
  let quoted = "";
  let copied = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === QUOTE) at = closingQuote(text, at);
    else if (code === COLON) keys++;
    else if (code === 0x2d || (code >= 0x30 && code <= 0x39)) {
      let end = at + 1;
      while (isInNumber(text.charCodeAt(end))) end++;
      const spelling = text.slice(at, end);
      if (numberToText(Number(spelling)) !== spelling) {
        quoted += `${text.slice(copied, at)}"${spelling}"`;
        copied = end;
      }
      at = end - 1;
    }
  }
  return { keys, quoted: copied ? quoted + text.slice(copied) : text };
}

/** Gives each number its spelling where `quoted`, which is otherwise the same value, has a string for it. */
function withSpellings(value: unknown, quoted: unknown): unknown {
  type Holder = Record<string, unknown>;
  const top = { value };
  for (const waiting: Holder[][] = [[top, { value: quoted }]]; waiting.length > 0; ) {
    const [holder, twin] = waiting.pop() as Holder[];
    for (const key of Object.keys(holder)) {
      const member = holder[key];
      const other = twin[key];
      if (typeof member === "object" && member !== null) waiting.push([member as Holder, other as Holder]);
      else if (typeof member === "number" && typeof other === "string")
        holder[key] = speltNumber(member, other);
    }
  }
  return top.value;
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
        return jsonError(what, pointAt(text, string, start), "For repeated elements, give one key an array");
      keys.add(key);
    }
  }
}

/** `following` is what comes after the text, such as a comma. It is blamed if it cuts the value short. */
export function parseJson(text: string, start: Point, following = ""): unknown {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch {
    throw syntaxError(text + following, start);
  }
  const { keys, quoted } = survey(text);
  if (keys !== countKeys(value)) throw repeatedKeyError(text, start);
  return quoted.length === text.length ? value : withSpellings(value, JSON.parse(quoted));
}
