// The type of an earlier column, once it has to hold this time's values too.
import type { OutlineValues } from "../outline.js";
import { decimalFor, narrowestType, placesOf, type Typing } from "../spelling/column-type.js";

/** The digits of a safe integer, and what a decimal has where it states none. */
const INTEGER_DIGITS = 15;
const USUAL_PRECISION = 38;

function widenDecimal(earlier: Typing, { spelling }: OutlineValues): Typing {
  if (spelling?.notations[0] !== "number" || spelling.notations.includes("exponent")) return {};
  const { precision = USUAL_PRECISION, scale } = earlier;
  if (scale === undefined) return earlier;
  const places = Math.max(scale, placesOf(spelling));
  if (places === scale && spelling.digits <= precision - scale) return earlier;
  const digits = Math.max(spelling.digits, Math.min(precision - scale, USUAL_PRECISION - places));
  return decimalFor(digits, places);
}

/** It gives `earlier` itself where that still fits. */
export function widened(earlier: Typing, values: OutlineValues, isAmount: boolean): Typing {
  const { type } = earlier;
  if (type === undefined || type === "xml" || values.type === "empty") return earlier;
  const now = narrowestType(values, isAmount);
  switch (type) {
    case "decimal":
      return widenDecimal(earlier, values);
    case "integer":
      if (now.type === "integer") return earlier;
      if (now.type === "decimal")
        return widenDecimal({ type: now.type, precision: INTEGER_DIGITS, scale: 0 }, values);
      return now.type === "number" ? now : {};
    case "number":
      return now.type === "number" || (values.type === "number" && now.type !== undefined) ? earlier : {};
    default:
      // An outline cannot tell whether values fit a pattern, so that stays as its author wrote it.
      if (earlier.format !== undefined && earlier.format !== "rfc822") return earlier;
      return now.type === type && now.format === earlier.format ? earlier : {};
  }
}
