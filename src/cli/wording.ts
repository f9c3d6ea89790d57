// Messages in the command's terms: flags in place of options, and the place at the start of the line.
import { STANDARD_INPUT } from "../node/internal.js";
import { type Problem, problemOf, sentencesOf } from "../surface/errors.js";
import { commandTerms } from "./command-line.js";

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

/** An error or a warning as --report and --rejects write it. What is not known is null. */
export interface Entry {
  file: string | null;
  line: number | null;
  column: number | null;
  code: string | null;
  message: string;
}

export function entryFor(file: string | null, fault: Error | Problem, withAdvice = true): Entry {
  const problem = "what" in fault ? fault : problemOf(fault);
  const { code, point } = problem;
  const message = sentencesFor(withAdvice ? problem : { ...problem, advice: [] });
  return { file, line: point?.line || null, column: point?.column || null, code: code || null, message };
}
