// Which texts are booleans and numbers.
import type { strnumOptions } from "./options.js";

const DEFAULTS: strnumOptions = { hex: true, leadingZeros: true, eNotation: true, infinity: "original" };
const DECIMAL = /^[+-]?(0*)(\d*)(?:\.(\d*))?(e[+-]?\d+)?$/i;
const OTHER_BASE = /^(?:([+-]?0x[\da-fA-F]+)|(0b[01]+)|(0o[0-7]+))$/;
const DIGIT = /\p{Nd}/u;
const FOREIGN = /(?![0-9])\p{Nd}|[\u2212\uFE63\uFF0D]/gu;
/** A decimal of this many characters is held exactly, and so is the power of ten that scales it. */
const SHORT = 15;
const POWERS_OF_TEN = Array.from({ length: SHORT }, (_, power) => Number(`1e${power}`));

const enum Code {
  Space = 32,
  Minus = 45,
  Dot = 46,
  Zero = 48,
  Nine = 57,
  CapitalI = 73,
  SmallF = 102,
  SmallT = 116,
  LastAscii = 127,
}

/** Unicode keeps each script's digits in a row of ten, from zero. */
function asAscii(character: string): string {
  if (!DIGIT.test(character)) return "-";
  const code = character.codePointAt(0) as number;
  let first = code;
  while (DIGIT.test(String.fromCodePoint(first - 1))) first--;
  return `${(code - first) % 10}`;
}

/** `undefined` unless the text is digits, with perhaps a minus and a point between them. */
function shortDecimal(text: string): number | undefined {
  const first = text.charCodeAt(0) === Code.Minus ? 1 : 0;
  let digits = 0;
  let point = 0;
  for (let index = first; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code >= Code.Zero && code <= Code.Nine) digits = digits * 10 + (code - Code.Zero);
    else if (code === Code.Dot && point === 0 && index > first) point = index;
    else return undefined;
  }
  if (text.length === first) return undefined;
  const size = point ? digits / POWERS_OF_TEN[text.length - point - 1] : digits;
  return first ? -size : size;
}

function withoutLastZeros(fraction: string): string {
  let end = fraction.length;
  while (fraction[end - 1] === "0") end--;
  return fraction.slice(0, end);
}

export class Scalars {
  private readonly options: strnumOptions;
  /** Every short decimal is a number. */
  private readonly takesAllShort: boolean;

  constructor(options: strnumOptions | undefined) {
    this.options = options ? { ...DEFAULTS, ...options } : DEFAULTS;
    const { leadingZeros, eNotation, skipLike } = this.options;
    this.takesAllShort = Boolean(leadingZeros && eNotation && !skipLike);
  }

  /** The boolean or number that the text spells, blanks around it aside; or else the text. */
  of(text: string): unknown {
    const first = text.charCodeAt(0);
    if (first > Code.Nine && first <= Code.LastAscii) {
      // Most texts are words, and of those only "true", "false" and "Infinity" can be anything else.
      if (first !== Code.SmallT && first !== Code.SmallF && first !== Code.CapitalI) return text;
    } else if (first > Code.Space && text.length <= SHORT && this.takesAllShort) {
      const number = shortDecimal(text);
      if (number !== undefined) return number;
    }
    const trimmed = text.trim();
    if (trimmed === "true" || trimmed === "false") return trimmed === "true";
    const { skipLike, unicode } = this.options;
    if (!unicode && trimmed.charCodeAt(0) > Code.Nine && trimmed !== "Infinity") return text;
    if (trimmed === "" || skipLike?.test(trimmed)) return text;
    const spelling = unicode ? trimmed.replace(FOREIGN, asAscii) : trimmed;
    const number = this.numberOf(spelling);
    return number === undefined ? text : number;
  }

  private numberOf(spelling: string): number | string | null | undefined {
    const { binary, hex, octal } = this.options;
    if (spelling === "0") return 0;
    const base = OTHER_BASE.exec(spelling);
    if (base?.[1]) return hex ? Number.parseInt(spelling, 16) : undefined;
    if (base) return (base[2] ? binary : octal) ? Number(spelling) : undefined;
    const number = Number(spelling);
    if (Number.isNaN(number)) return undefined;
    if (!Number.isFinite(number)) return this.beyondRange(number);
    const parts = DECIMAL.exec(spelling);
    return parts && this.accepts(number, parts) ? number : undefined;
  }

  private accepts(number: number, [, zeros, whole, fraction, exponent]: RegExpExecArray): boolean {
    const { eNotation, leadingZeros } = this.options;
    if (exponent) {
      if (!eNotation) return false;
      if (zeros.length > 1 && whole === "" && fraction === undefined) return false;
      return zeros === "" || (zeros === "0" && whole === "" && !fraction) || Boolean(leadingZeros);
    }
    const isUnitZero = zeros === "0" && whole === "" && fraction !== undefined;
    if (zeros !== "" && !isUnitZero && !leadingZeros) return false;
    if (number === 0) return true;
    const printed = `${Math.abs(number)}`;
    if (printed.includes("e")) return Boolean(eNotation);
    // What would lose digits stays a string.
    const decimals = withoutLastZeros(fraction ?? "");
    return printed === (whole || "0") + (decimals && `.${decimals}`);
  }

  private beyondRange(infinity: number): number | string | null | undefined {
    const manner = this.options.infinity?.toLowerCase();
    if (manner === "null") return null;
    return manner === "infinity" ? infinity : manner === "string" ? `${infinity}` : undefined;
  }
}
