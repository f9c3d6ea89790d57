// The type of a column, from how its values are written. No type is chosen that could make two texts equal.
import type { OutlineSpelling, OutlineValues } from "../outline.js";
import { RIVAL_NOTATIONS } from "./notations.js";
import { significantIn } from "./tally.js";

/** The keys of a field that say its type. A string has none. */
export interface Typing {
  type?: "boolean" | "number" | "integer" | "decimal" | "date" | "datetime" | "timestamp" | "xml";
  precision?: number;
  scale?: number;
  format?: string;
}

/** Chooses a type. `isAmount` says that a currency goes with the values. */
export type Typer = (values: OutlineValues, isAmount: boolean) => Typing;

/** The digits that 64 bits hold, and the most that databases agree on. */
const SHORT_PRECISION = 18;
const LONG_PRECISION = 38;
/** Later inputs may have larger values, and sums are larger too. */
const SPARE_DIGITS = 3;

/** Whether two of the values could differ in their spelling alone, as `1.1` and `1.10` do. */
function hasRivalSpellings({ notations, fractions }: OutlineSpelling): boolean {
  if (notations.includes("loose") || new Set(fractions.map(significantIn)).size < fractions.length)
    return true;
  return RIVAL_NOTATIONS.some((rivals) => rivals.filter((name) => notations.includes(name)).length > 1);
}

export const placesOf = ({ fractions }: OutlineSpelling): number =>
  Math.max(...fractions.map(({ length }) => length));

const hasTrailingZeros = ({ fractions }: OutlineSpelling): boolean =>
  fractions.some((fraction) => fraction.endsWith("0"));

/** A string where no decimal has room. */
export function decimalFor(digits: number, scale: number): Typing {
  if (digits + scale > LONG_PRECISION) return {};
  const precision = digits + scale + SPARE_DIGITS <= SHORT_PRECISION ? SHORT_PRECISION : LONG_PRECISION;
  return { type: "decimal", precision, scale };
}

function numberType(spelling: OutlineSpelling, fitsDouble: boolean, isAmount: boolean): Typing {
  const places = placesOf(spelling);
  const { notations } = spelling;
  // Only a double takes an exponent.
  if (notations.includes("exponent"))
    return hasRivalSpellings(spelling) || notations.includes("long") ? {} : { type: "number" };
  if (hasRivalSpellings(spelling)) return isAmount ? decimalFor(spelling.digits, places) : {};
  // Whole numbers that are too long for a double are identifiers.
  if (places === 0) return fitsDouble ? { type: "integer" } : {};
  const isFixed = hasTrailingZeros(spelling) || spelling.fractions.length === 1;
  return fitsDouble && !isFixed && !isAmount ? { type: "number" } : decimalFor(spelling.digits, places);
}

/** The narrowest type that fits every value. */
export const narrowestType: Typer = ({ type, spelling }, isAmount) => {
  if (type === "boolean") return { type };
  if (!spelling) return {};
  const [kind] = spelling.notations;
  if (kind === "number") return numberType(spelling, type === "number", isAmount);
  if (hasRivalSpellings(spelling)) return {};
  return kind === "rfc822" ? { type: "timestamp", format: kind } : { type: kind as Typing["type"] };
};

/** JSON's own types. An outline from before spellings were recorded says only that a double fits. */
export const jsonType: Typer = ({ type, spelling }) =>
  type === "boolean" || (type === "number" && !(spelling && hasRivalSpellings(spelling))) ? { type } : {};

/** As for JSON, but a number keeps its trailing zeros. */
export const csvType: Typer = (values, isAmount) =>
  values.type === "number" && values.spelling && hasTrailingZeros(values.spelling)
    ? { type: "decimal" }
    : jsonType(values, isAmount);
