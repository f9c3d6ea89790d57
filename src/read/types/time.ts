// What the three types of time share: the `format`.
import { printable } from "../../characters.js";
import type { TypeName } from "../../options/fields.js";
import { badOption } from "../../options/validate.js";
import type { ColumnType } from "./definition.js";

/** The instructions of assembly/types/time/pattern.ts. */
const INSTRUCTIONS: Readonly<Record<string, string>> = {
  yyyy: "AC",
  MM: "F",
  dd: "I",
  HH: "L",
  mm: "O",
  ss: "R",
  SSS: ".",
  XXX: "+",
};
/** Letters in quotes, as other libraries want literal ones; a run of one letter; or any other character. */
const TOKEN = /'([A-Za-z]+)'|([A-Za-z])\2*|./gsu;

/**
 * `parts` must match the parts of a pattern once they are in order, from the year down to the offset, so that none is
 * missing or there twice. `needs` says the same in words.
 */
export function encodeFormat({ format }: ColumnType, option: string, parts: RegExp, needs: string): string {
  if (format === undefined) return "";
  if (format === "rfc822") return "r";
  const found: string[] = [];
  // The text is trimmed before it is read, so blanks around the pattern could never match.
  const pattern = typeof format === "string" ? format.trim() : "";
  const compiled = pattern.replace(TOKEN, (token, quoted = token) => {
    if (!Object.hasOwn(INSTRUCTIONS, token)) return quoted.replace(/./gsu, "=$&");
    found.push(token);
    return INSTRUCTIONS[token];
  });
  const inOrder = Object.keys(INSTRUCTIONS).flatMap((part) => found.filter((each) => each === part));
  if (parts.test(inOrder.join(""))) return compiled;
  throw badOption(`${option}.format`, `"rfc822" or a pattern with yyyy, MM, dd${needs}`, format);
}

/** `example` is what follows the date in an example. */
export const expectedTime = ({ format }: ColumnType, what: string, example: string): string =>
  format ? `${what} in the format "${printable(format)}"` : `${what}, such as 2024-01-31${example}`;

/** `other` is the type for a time that differs only in having an offset or not. */
export const timeAdvice = (other?: TypeName): string =>
  `Give the field a \`format\` that fits${other ? `, or the type "${other}"` : ""}`;
