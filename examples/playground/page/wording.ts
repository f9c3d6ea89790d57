// Messages in the page's terms. Advice names a control where the page has one, and otherwise the command's flag.
import { commandTerms } from "../../../src/cli/command-line.js";
import { type Mention, type Problem, sentencesOf, type Terms } from "../../../src/surface/errors.js";

/** By the option's name, or by its name and value. */
const CONTROLS = new Map([
  ["mode recover", "“Read past errors”"],
  ["multipleRoots true", "“Several documents in one”"],
  ["encoding", "the Encoding menu"],
  ["encoding utf-8", "UTF-8 in the Encoding menu"],
]);

/** By the error's code, where neither the library's advice nor the command's would help here. */
const ADVICE = new Map([
  ["compressed-input", "This page opens only gzip. Unpack the file first, or give it to the command"],
  ["too-large", "Pick a smaller element as the record"],
]);

function termFor(mention: Mention): string {
  if ("command" in mention) {
    if (mention.command === "name the file as an argument")
      return "drop the file here, or paste what is in it";
    return mention.command.replace("`--", "the command's `--");
  }
  if ("faultyOption" in mention) {
    const name = mention.faultyOption;
    if (name === "select") return "the path in Records";
    return name.includes(".") ? `“${name.replace(/^(fields|tables)\./, "")}”` : `the box of ${name}`;
  }
  const { option, value } = mention;
  const control = CONTROLS.get(value === undefined ? option : `${option} ${value}`);
  return control ?? `the command's ${commandTerms(mention, false)}`;
}

const pageTerms: Terms = (mention, startsSentence) => {
  const term = termFor(mention);
  return startsSentence ? term.charAt(0).toUpperCase() + term.slice(1) : term;
};

export function sentencesFor(problem: Problem): string {
  const advice = ADVICE.get(problem.code);
  return sentencesOf(advice ? { ...problem, advice: [[advice]] } : problem, pageTerms);
}

export const counted = (count: number, noun: string): string =>
  `${count.toLocaleString("en-US")} ${noun}${count === 1 ? "" : "s"}`;
