// Messages in the command's terms: flags in place of options, and the place at the start of the line.
import { STANDARD_INPUT } from "../node/io/read.js";
import { type Problem, problemOf, sentencesOf, type Terms } from "../surface/errors.js";

export const flagOf = (option: string): string => `--${option.replace(/[A-Z]/g, "-$&").toLowerCase()}`;

const commandTerms: Terms = (mention, startsSentence) => {
  if ("command" in mention) return mention.command;
  if ("faultyOption" in mention) {
    const name = mention.faultyOption;
    if (/^\w+$/.test(name)) return flagOf(name);
    const parent = /^(\w+)\./.exec(name)?.[1];
    return `${startsSentence ? "O" : "o"}ption "${name}"${parent ? ` (${flagOf(parent)})` : ""}`;
  }
  const { option, value } = mention;
  const [name, key] = option.split(".");
  if (key !== undefined) return `\`${flagOf(name)} ${key}=${value ?? (name === "limits" ? "N" : "…")}\``;
  if (value === false) return `\`${flagOf(`no-${name}`)}\``;
  return `\`${flagOf(name)}${typeof value === "string" ? ` ${value}` : ""}\``;
};

/** A file's name may hold characters that a terminal would obey. */
export const harmless = (text: string): string => text.replace(/[^\n -~\xa0-\uffff]/g, "?");

export const nameOfInput = (input: string): string =>
  harmless(input.split("/", 1)[0] === STANDARD_INPUT ? `<stdin>${input.slice(1)}` : input).replaceAll(
    "\n",
    "?",
  );

export function placeOf(input: string, { point }: Problem): string {
  return nameOfInput(input) + (point?.line ? `:${point.line}:${point.column}` : "");
}

/** Without the point, with which the line begins. */
export const sentencesFor = (problem: Problem): string => harmless(sentencesOf(problem, commandTerms, false));

export function messageFor(error: Error): string {
  const problem = problemOf(error);
  return sentencesFor(problem) + (problem.excerpt ? `\n${problem.excerpt}` : "");
}

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;
