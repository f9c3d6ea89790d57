import { badOption } from "../../options/validate.js";
import type { ColumnType, TypeDefinition } from "./definition.js";

/** The most that Parquet's readers and SQL's databases agree on. */
const MOST_DIGITS = 38;
const USUAL_SCALE = 9;

/** The type as Parquet and SQL hold it, where a decimal must have a precision and a scale. */
export function storedType(type: ColumnType): ColumnType {
  const { name, precision = MOST_DIGITS, scale = Math.min(USUAL_SCALE, precision) } = type;
  return name === "decimal" ? { name, precision, scale } : type;
}

function countOf(option: string, value: number, least: number, most: number): string {
  if (!Number.isInteger(value) || value < least || value > most)
    throw badOption(option, `a whole number from ${least} to ${most}`, value);
  return String.fromCharCode(0x30 + value);
}

export const decimal: TypeDefinition = {
  takes: ["precision", "scale"],
  encode(type, option) {
    const { precision = MOST_DIGITS, scale } = type;
    const digits = countOf(`${option}.precision`, precision, 1, MOST_DIGITS);
    if (scale !== undefined) return digits + countOf(`${option}.scale`, scale, 0, precision);
    return type.precision ? digits : "";
  },
  expected({ precision, scale }) {
    if (scale !== undefined)
      return `a decimal with at most ${(precision ?? MOST_DIGITS) - scale} digits before the point and ${scale} after it`;
    return precision ? `a decimal of at most ${precision} digits` : "a decimal such as -12.50";
  },
  advice: ({ scale }) =>
    scale === undefined ? undefined : "Give the field a `precision` and `scale` that fit",
};
