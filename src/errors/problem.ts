import type { Point } from "../nodes.js";
import { libraryTerms, type Terms, type Text, wordText } from "./text.js";
import { XmlError } from "./xml-error.js";

/** What warnings are grouped by. It is known before their place is, which takes longer to find. */
export interface ProblemKind {
  /** As in `XmlError`; empty for a bad option. */
  code: string;
  /** The entity, element, field or character that it is about. */
  subject?: string;
  /** Reading past it leaves content out of the result. */
  loses?: boolean;
  /** A document has one such warning for each subject. */
  once?: boolean;
}

/** An error or a warning before it is worded. It is plain JSON. */
export interface Problem extends ProblemKind {
  what: Text;
  /** Sentences without their full stops. */
  advice?: Text[];
  point?: Point;
  path?: string;
  /** Which of the two the message names: the point when reading, the key path when writing. */
  shows?: "point" | "path";
  /** The entity whose text holds the fault. */
  entity?: string;
  /** Lines below the sentences, such as the input with a caret. */
  excerpt?: string;
}

const problems = new WeakMap<object, Problem>();

function placeOf({ shows, point, path, entity }: Problem, withPoint: boolean): string {
  if (shows === "path" && path)
    return `at ${path.length > 200 ? `${path.slice(0, 80)}…${path.slice(-120)}` : path}`;
  const ofPoint = shows === "point" && point && withPoint ? wordText([{ place: point }]) : "";
  return [ofPoint, entity && `in &${entity};`].filter(Boolean).join(", ");
}

/** The message without its excerpt. The command leaves out the point, with which its line begins. */
export function sentencesOf(problem: Problem, terms: Terms = libraryTerms, withPoint = true): string {
  const { what, advice = [], shows } = problem;
  const place = placeOf(problem, withPoint);
  const first = wordText(what, terms) + (place && ` (${place})`);
  const sentences = [first, ...advice.map((sentence) => wordText(sentence, terms))].join(". ");
  return shows === "point" || advice.length > 0 ? `${sentences}.` : sentences;
}

function messageOf(problem: Problem): string {
  return sentencesOf(problem) + (problem.excerpt ? `\n${problem.excerpt}` : "");
}

export function errorFrom(problem: Problem): XmlError {
  const error = new XmlError(problem.code, messageOf(problem), problem.path, problem.point);
  problems.set(error, problem);
  return error;
}

/** For a bad option or argument. */
export function usageError(what: Text, more?: Pick<Problem, "advice" | "excerpt">): TypeError {
  const problem = { code: "", what, ...more };
  const error = new TypeError(messageOf(problem));
  problems.set(error, problem);
  return error;
}

/** What an error was made from. For any other error, its message is one part that nothing rewords. */
export function problemOf(error: Error): Problem {
  const { code = "", message, path, line, column, offset } = error as XmlError;
  return (
    problems.get(error) ?? { code, what: [message], path, point: line ? { line, column, offset } : undefined }
  );
}
