// Finds the type of values where they lie in the reader's text, without making strings of them.
import type { OutlineValues, ValueType } from "./outline.js";

/** A value of more characters is no number or boolean. */
const SAMPLE_LENGTH = 48;
/** Every decimal of this many digits survives being a double. */
const EXACT_DIGITS = 15;
const BLANKS = /[ \t\r\n]+/g;
const UNEVEN_BLANKS = /[\t\r\n]| {2}/;

const enum Code {
  Space = 0x20,
  Minus = 0x2d,
  Point = 0x2e,
  Zero = 0x30,
  Nine = 0x39,
}

const isBlankCode = (code: number): boolean =>
  code <= Code.Space && (code === Code.Space || code === 0x0a || code === 0x09 || code === 0x0d);

/** The index of the first character that is not blank, or `end`. */
export function skipBlanks(holder: string, start: number, end: number): number {
  for (let at = start; at < end; at++) {
    const code = holder.charCodeAt(at);
    if (code !== Code.Space && (code > Code.Space || !isBlankCode(code))) return at;
  }
  return end;
}

/** As much of a value as its type and its sample depend on. */
export function abridged(value: string): string {
  // Nearly always the start is enough, and the rest may be megabytes.
  const start = value.slice(0, 4 * SAMPLE_LENGTH).replace(BLANKS, " ");
  const isEnough = start.length > SAMPLE_LENGTH + 2 || value.length <= 4 * SAMPLE_LENGTH;
  return (isEnough ? start : value.replace(BLANKS, " ")).slice(0, SAMPLE_LENGTH + 2);
}

function shortLineOf(value: string): string {
  const line = abridged(value).replace(/ $/, "");
  if (line.length <= SAMPLE_LENGTH) return line;
  return `${line.slice(0, SAMPLE_LENGTH - 1).replace(/[\ud800-\udbff]$/, "")}…`;
}

/** Of a value that is not empty, and has no blank at either end. */
function sampleOf(value: string): string {
  const line = value.length > SAMPLE_LENGTH || UNEVEN_BLANKS.test(value) ? shortLineOf(value) : value;
  // Joining makes a copy; a slice would keep all the text around it alive.
  return [line[0], line.slice(1)].join("");
}

function printsAgain(decimal: string): boolean {
  const value = Number(decimal);
  const shortest = decimal.includes(".") ? decimal.replace(/\.?0*$/, "") : decimal;
  return Math.abs(value) <= Number.MAX_SAFE_INTEGER && String(value) === shortest;
}

/** The commonest numbers, which are worth a shorter test: 0, or few digits with none missing and no 0 in front. */
function isShortDecimal(holder: string, start: number, end: number): boolean {
  const first = holder.charCodeAt(start) === Code.Minus ? start + 1 : start;
  if (end - first > EXACT_DIGITS || first === end) return false;
  let least = end - start > 1 ? Code.Zero + 1 : Code.Zero;
  let mayHavePoint = true;
  for (let at = first; at < end; at++) {
    const code = holder.charCodeAt(at);
    if (code < least || code > Code.Nine) {
      if (code !== Code.Point || !mayHavePoint || at === first || at === end - 1) return false;
      mayHavePoint = false;
    }
    least = Code.Zero;
  }
  return true;
}

function isNumber(holder: string, start: number, end: number): boolean {
  const first = holder.charCodeAt(start) === Code.Minus ? start + 1 : start;
  let point = end;
  for (let at = first; at < end; at++) {
    const code = holder.charCodeAt(at);
    if (code >= Code.Zero && code <= Code.Nine) continue;
    if (code !== Code.Point || point !== end) return false;
    point = at;
  }
  if (point === first || point === end - 1) return false;
  if (holder.charCodeAt(first) === Code.Zero) {
    if (point > first + 1) return false;
    // Of the values below 1, -0 loses its sign and the tiny ones are printed with an exponent.
    if (first > start || end - point > 7) return printsAgain(holder.slice(start, end));
  }
  return end - first <= EXACT_DIGITS || printsAgain(holder.slice(start, end));
}

function typeOf(holder: string, start: number, end: number): ValueType {
  const length = end - start;
  if (length > SAMPLE_LENGTH) return "string";
  if (holder.charCodeAt(start) <= Code.Nine) return isNumber(holder, start, end) ? "number" : "string";
  const word = length === 4 ? "true" : "false";
  return length === word.length && holder.startsWith(word, start) ? "boolean" : "string";
}

/** The running account of the values at one path. */
export class ValueTally implements OutlineValues {
  type: ValueType = "empty";
  filled = 0;
  characters = 0;
  sample = "";

  /** Widens the type to fit a value that begins with no blank. */
  fit(holder: string, start: number, end: number): void {
    if (this.type === "number" && isShortDecimal(holder, start, end)) return;
    this.classify(holder, start, end);
  }

  private classify(holder: string, start: number, end: number): void {
    let last = end;
    while (isBlankCode(holder.charCodeAt(last - 1))) last--;
    const type = typeOf(holder, start, last);
    if (type === this.type) return;
    if (this.type === "empty") this.sample = sampleOf(holder.slice(start, last));
    this.widen(type);
  }

  add({ type, filled, characters, sample }: OutlineValues): void {
    if (type !== "empty") this.widen(type);
    this.filled += filled;
    this.characters += characters;
    this.sample ||= sample;
  }

  private widen(type: ValueType): void {
    this.type = this.type === "empty" || this.type === type ? type : "string";
  }
}
