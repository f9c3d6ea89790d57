// Reads a decimal where it lies in the reader's text, without making a string of it.
import { Notation } from "./notations.js";
import { MOST_PLACES, type SpellingTally } from "./tally.js";

/** Every decimal of this many digits survives being a double. */
const EXACT_DIGITS = 15;
/** A number below 1 with more places may be printed with an exponent. */
const PLAIN_PLACES = 6;
const SCIENTIFIC = /^-?[1-9](?:\.\d{0,13}[1-9])?([eE])-(\d{1,3})$/;

const enum Code {
  Plus = 0x2b,
  Minus = 0x2d,
  Point = 0x2e,
  Zero = 0x30,
  Nine = 0x39,
}

export const enum NumberFit {
  None,
  /** JavaScript would print it otherwise. */
  Decimal,
  /** JavaScript prints it as it was written, apart from trailing zeros. */
  Double,
}

export function skipDigits(holder: string, start: number, end: number): number {
  let at = start;
  while (at < end && (holder.charCodeAt(at) - Code.Zero) >>> 0 <= 9) at++;
  return at;
}

/** How many of these digits come before the trailing zeros. */
export function countSignificant(holder: string, start: number, end: number): number {
  let last = end;
  while (last > start && holder.charCodeAt(last - 1) === Code.Zero) last--;
  return last - start;
}

function printsAgain(decimal: string): boolean {
  const value = Number(decimal);
  const shortest = decimal.includes(".") ? decimal.replace(/\.?0*$/, "") : decimal;
  return Math.abs(value) <= Number.MAX_SAFE_INTEGER && String(value) === shortest;
}

/** The commonest numbers, which are worth a shorter test: few digits, with no 0 in front and no blank behind. */
export function readShortNumber(
  holder: string,
  start: number,
  end: number,
  spelling: SpellingTally | undefined,
): boolean {
  let first = start;
  let code = holder.charCodeAt(first);
  if (code === Code.Minus && first + 1 < end) code = holder.charCodeAt(++first);
  const least = end - start > 1 ? Code.Zero + 1 : Code.Zero;
  if (code < least || code > Code.Nine || end - first > EXACT_DIGITS || spelling === undefined) return false;
  let point = end;
  for (let at = first + 1; at < end; at++) {
    code = holder.charCodeAt(at);
    if (code >= Code.Zero && code <= Code.Nine) continue;
    if (code !== Code.Point || point !== end || at === end - 1) return false;
    point = at;
  }
  const places = point === end ? 0 : end - point - 1;
  const significant = places > 0 && code === Code.Zero ? countSignificant(holder, point + 1, end) : places;
  spelling.note(Notation.Number, point - first, places, significant);
  return true;
}

/** Only as programs print the numbers that are too small for plain digits, so that each has one spelling. */
function readScientific(text: string, spelling: SpellingTally): NumberFit {
  const [, letter, exponent] = SCIENTIFIC.exec(text) ?? [];
  if (!letter || Number(exponent) < 5 || Number(exponent) > 300) return NumberFit.None;
  const padding = exponent.length === 3 ? Notation.ThreeWide : Notation.TwoWide;
  const width = exponent.startsWith("0") ? padding : exponent.length === 1 ? Notation.Unpadded : 0;
  const mark = letter === "e" ? Notation.SmallE : Notation.CapitalE;
  spelling.note(Notation.Number | Notation.Exponent | mark | width, 1, 0, 0);
  return NumberFit.Decimal;
}

/** Notes the spelling of the value, if it is a number. */
export function readNumber(holder: string, start: number, end: number, spelling: SpellingTally): NumberFit {
  const sign = holder.charCodeAt(start);
  const first = sign === Code.Minus || sign === Code.Plus ? start + 1 : start;
  const point = skipDigits(holder, first, end);
  const digits = point - first;
  let places = 0;
  let significant = 0;
  if (point < end) {
    if (holder.charCodeAt(point) !== Code.Point || skipDigits(holder, point + 1, end) < end)
      return readScientific(holder.slice(start, end), spelling);
    places = end - point - 1;
    significant = countSignificant(holder, point + 1, end);
  }
  if (digits + places === 0 || places > MOST_PLACES) return NumberFit.None;
  const startsWithZero = holder.charCodeAt(first) === Code.Zero;
  // Digits with a zero in front and no point are a code, even beside a currency.
  if (startsWithZero && digits > 1 && point === end) return NumberFit.None;
  const isLoose =
    sign === Code.Plus ||
    digits === 0 ||
    point === end - 1 ||
    (startsWithZero && (digits > 1 || (sign === Code.Minus && significant === 0)));
  const isShort = digits + places <= EXACT_DIGITS && !(startsWithZero && places > PLAIN_PLACES);
  const fitsDouble = !isLoose && (isShort || printsAgain(holder.slice(start, end)));
  const isTiny = startsWithZero && significant > 4 && holder.startsWith("0000", point + 1);
  const details = (isLoose ? Notation.Loose : fitsDouble ? 0 : Notation.Long) | (isTiny ? Notation.Tiny : 0);
  spelling.note(Notation.Number | details, digits, places, significant);
  return fitsDouble ? NumberFit.Double : NumberFit.Decimal;
}
