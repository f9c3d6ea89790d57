import { XmlError } from "../../surface/errors.js";
import type { Point } from "../../surface/utilities.js";

const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g;
/** More digits, or a larger exponent, than a double is sure to hold. */
const INEXACT = /\d[\d.]{15}|\d[eE][+-]?\d{3}/;

/** Where JSON.parse says that it stopped; undefined when it succeeds, NaN when it does not say. */
function faultIndex(text: string): number | undefined {
  try {
    JSON.parse(text);
    return undefined;
  } catch (error) {
    const { message } = error as Error;
    if (message.startsWith("Unexpected end")) return text.length;
    return Number(/ at position (\d+)(?: \(line \d+ column \d+\))?$/.exec(message)?.[1]);
  }
}

function locateFault(text: string): number {
  const said = faultIndex(text) as number;
  if (!Number.isNaN(said)) return said;
  // The fault is the last character of the shortest beginning that fails in the same way.
  let good = 0;
  let bad = text.length;
  while (bad - good > 1) {
    const middle = Math.floor((good + bad) / 2);
    if (Number.isNaN(faultIndex(text.slice(0, middle)))) bad = middle;
    else good = middle;
  }
  return good;
}

function syntaxError(text: string, start: Point): XmlError {
  const end = text.trimEnd().length;
  const index = Math.min(locateFault(text), end);
  const lines = text.slice(0, index).split("\n");
  const line = start.line + lines.length - 1;
  const column = lines[lines.length - 1].length + 1;
  const found = index < end ? JSON.stringify(String.fromCodePoint(text.codePointAt(index) as number)) : "end";
  const advice = /^\s*</.test(text) ? " It looks like XML already." : "";
  const message = `This is not valid JSON: unexpected ${found} (line ${line}, column ${column}).${advice}`;
  return new XmlError("invalid-json", message, "", { line, column, offset: start.offset + index });
}

export const isJson = (text: string): boolean => faultIndex(text) === undefined;

/** A number that would be rounded becomes a string, which XML writes just the same. */
export function parseJson(text: string, start: Point): unknown {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch {
    throw syntaxError(text, start);
  }
  if (!INEXACT.test(text)) return value;
  return JSON.parse(
    text.replace(STRING_OR_NUMBER, (token) =>
      token[0] !== '"' && INEXACT.test(token) ? `"${token}"` : token,
    ),
  );
}
