import { JsonNumber } from "../../schema/values/codec.js";
import { XmlError } from "../../surface/errors.js";
import { printable } from "../../surface/utilities.js";

const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g;

const losesDigits = (token: string): boolean => !token.startsWith('"') && `${Number(token)}` !== token;

/** As `JSON.parse`, but an amount such as `10.50`, or an id beyond the safe integers, keeps its digits. */
export function parseKeepingDigits(text: string): unknown {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    const reason = printable((error as Error).message);
    throw new XmlError("invalid-json", `With a schema the input must be one JSON value: ${reason}`);
  }
  const quoted = text.replace(STRING_OR_NUMBER, (token) => (losesDigits(token) ? `"${token}"` : token));
  if (quoted.length === text.length) return value;

  // The two values have one structure, and differ only where a number has become a string.
  const top = { value };
  const pending: Record<string, unknown>[][] = [[top, { value: JSON.parse(quoted) }]];
  for (const [holder, twin] of pending) {
    for (const [key, item] of Object.entries(holder)) {
      const other = twin[key];
      if (typeof item === "number" && typeof other === "string") holder[key] = new JsonNumber(other);
      else if (typeof item === "object" && item !== null)
        pending.push([item, other] as Record<string, unknown>[]);
    }
  }
  return top.value;
}
