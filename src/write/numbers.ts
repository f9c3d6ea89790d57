/**
 * The text of a number in XML: JavaScript's digits, but without an exponent from 1e-38 to 1e38, because
 * `xs:decimal` and XPath 1.0 allow none. That is the range of SQL's widest decimals. A number beyond it is surely
 * an `xs:double`, and would take up to 324 zeros.
 */
export function numberToText(value: number): string {
  const text = String(value);
  const size = Math.abs(value);
  const isSmall = size < 1e-6 && size >= 1e-38;
  if (!isSmall && !(size >= 1e21 && size <= 1e38)) return text;
  const [mantissa, exponent] = text.split("e");
  const digits = mantissa.replace(/\D/g, "");
  const sign = value < 0 ? "-" : "";
  return isSmall
    ? `${sign}0.${"0".repeat(-1 - Number(exponent))}${digits}`
    : sign + digits.padEnd(1 + Number(exponent), "0");
}

/** The text of a string, number, boolean or bigint. */
export const scalarToText = (value: unknown): string =>
  typeof value === "number" ? numberToText(value) : String(value);
