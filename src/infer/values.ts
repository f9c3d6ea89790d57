// Finds the type of values where they lie in the reader's text, without making strings of them.
import type { OutlineValues, ValueType } from "./outline.js";
import { NumberFit, readNumber, readShortNumber } from "./spelling/numbers.js";
import { SpellingTally } from "./spelling/tally.js";
import { readTime } from "./spelling/times.js";

/** A value of more characters is no number, boolean or time. */
const SAMPLE_LENGTH = 48;
const BLANKS = /[ \t\r\n]+/g;
const UNEVEN_BLANKS = /[\t\r\n]| {2}/;

const SPACE = 0x20;

const isBlankCode = (code: number): boolean =>
  code <= SPACE && (code === SPACE || code === 0x0a || code === 0x09 || code === 0x0d);

/** The index of the first character that is not blank, or `end`. */
export function skipBlanks(holder: string, start: number, end: number): number {
  for (let at = start; at < end; at++) {
    const code = holder.charCodeAt(at);
    if (code !== SPACE && (code > SPACE || !isBlankCode(code))) return at;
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

function isBoolean(holder: string, start: number, end: number): boolean {
  const word = end - start === 4 ? "true" : "false";
  return end - start === word.length && holder.startsWith(word, start);
}

/** The running account of the values at one path. */
export class ValueTally {
  type: ValueType = "empty";
  filled = 0;
  characters = 0;
  sample = "";
  /** Only a string can hold them all, so further values need not be looked at. */
  isText = false;
  /** It is dropped at the first value that is no number or time, or is not of the others' kind. */
  private spelling: SpellingTally | undefined = undefined;

  /** Counts a whole value that begins with no blank. */
  count(holder: string, start: number, end: number): void {
    this.filled++;
    this.characters += end - start;
    if (this.isText) return;
    if (this.type !== "number" || !readShortNumber(holder, start, end, this.spelling))
      this.fit(holder, start, end);
  }

  /** Widens the type to fit a value that begins with no blank. */
  fit(holder: string, start: number, end: number): void {
    let last = end;
    while (isBlankCode(holder.charCodeAt(last - 1))) last--;
    if (this.type === "empty") {
      this.sample = sampleOf(holder.slice(start, last));
      this.spelling = new SpellingTally();
    }
    const type = this.read(holder, start, last);
    if (type !== this.type) this.widen(type);
    if (this.spelling === undefined) this.isText = this.type === "string";
  }

  private read(holder: string, start: number, end: number): ValueType {
    const { spelling } = this;
    if (spelling !== undefined && end - start <= SAMPLE_LENGTH) {
      const fit = spelling.hasTimes ? NumberFit.None : readNumber(holder, start, end, spelling);
      if (fit !== NumberFit.None) return fit === NumberFit.Double ? "number" : "string";
      if (readTime(holder, start, end, spelling) && spelling.isOfOneKind) return "string";
    }
    this.spelling = undefined;
    return isBoolean(holder, start, end) ? "boolean" : "string";
  }

  /** Adds values that were counted elsewhere. */
  add({ type, filled, characters, sample, spelling }: OutlineValues): void {
    this.filled += filled;
    this.characters += characters;
    if (type === "empty") return;
    if (this.type === "empty") this.spelling = new SpellingTally();
    if (spelling) this.spelling?.add(spelling);
    if (!spelling || !this.spelling?.isOfOneKind) this.spelling = undefined;
    this.widen(type);
    this.isText = this.type === "string" && this.spelling === undefined;
    this.sample ||= sample;
  }

  toOutline(): OutlineValues {
    const { type, filled, characters, sample, spelling } = this;
    return { type, filled, characters, sample, ...(spelling && { spelling: spelling.toOutline() }) };
  }

  private widen(type: ValueType): void {
    this.type = this.type === "empty" || this.type === type ? type : "string";
  }
}

/** The values of several paths, as if they were at one. */
export function mergeValues(all: readonly OutlineValues[]): OutlineValues {
  const tally = new ValueTally();
  for (const values of all) tally.add(values);
  return tally.toOutline();
}
