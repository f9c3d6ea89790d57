import { Formatted } from "../../../assembly/shared/settings.js";
import type { Scanner } from "../../wasm/scanner.js";
import type { TypeDefinition } from "./definition.js";

export const number: TypeDefinition = { expected: () => "a number, or too long to be exact" };

const NUMBER = /^[+-]?(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d+))?$/i;
/** Below this, neighbouring doubles are less than half a cent apart. */
const EXACT_TO_THE_CENT = 1e13;

/** The size of a large number, exactly, in whole thousandths. */
function thousandthsOf(text: string): bigint {
  const [, whole, fraction = "", exponent = 0] = NUMBER.exec(text) as RegExpExecArray;
  const length = whole.length + Number(exponent) + 3;
  return BigInt((whole + fraction).padEnd(length, "0").slice(0, length));
}

/** Leaves the number in the scanner's argument buffer as JavaScript prints it. */
export function formatNumber(scanner: Scanner, text: string): Formatted {
  const value = Number(text);
  const size = Math.abs(value);
  if (!NUMBER.test(text) || size === Infinity) return Formatted.Refused;
  const printed = String(value);
  scanner.setArgument(printed);
  if (size < EXACT_TO_THE_CENT) return Formatted.Close;
  const isClose = Math.abs(Number(thousandthsOf(text) - thousandthsOf(printed))) < 5;
  if (/[.e]/i.test(text)) return isClose ? Formatted.Close : Formatted.Rounded;
  // An integer that is not safe is likely to be an id, which a double could not tell from its neighbours. But 6.02e23
  // with its zeros written out, as `toXml` writes it, is a measure.
  return Number.isSafeInteger(value) || (isClose && size >= 1e21) ? Formatted.Close : Formatted.Refused;
}
