// Finds the options with which a refused input converts, so that its user need not find them one at a time.
import { type Problem, problemOf, XmlError } from "../../surface/errors.js";
import { likelyShape, openFrame, planWriting, writeDocument } from "../../surface/writing.js";
import type { PlainOptions } from "../convert/conversion.js";

const SUGGESTED: Record<string, unknown> = { root: "root", record: "record", wrap: { "*": "item" } };
/** More than there are options to add. */
const MOST_TRIALS = 8;

function refusalOf(values: readonly unknown[], options: PlainOptions): XmlError | undefined {
  try {
    const plan = planWriting(options);
    if (values.length === 1) writeDocument(values[0], plan);
    else {
      const { walker } = openFrame(plan);
      for (const [index, value] of values.entries()) walker.record(value, index);
    }
    return undefined;
  } catch (error) {
    if (error instanceof XmlError) return error;
    throw error;
  }
}

/** The options that a refusal names as the way out. */
function remedyFor(refusal: XmlError, options: PlainOptions, first: unknown): Record<string, unknown> {
  const shape = likelyShape(first);
  const { code } = refusal;
  if (/^(invalid-value|multiple-roots)$/.test(code) && shape !== (options.shape ?? "ordered"))
    return { shape };
  if (code === "missing-root") return { root: SUGGESTED.root };
  const remedy: Record<string, unknown> = {};
  for (const part of problemOf(refusal).what) {
    if (typeof part === "string") continue;
    if ("faultyOption" in part && part.faultyOption in SUGGESTED)
      remedy[part.faultyOption] = SUGGESTED[part.faultyOption];
    // Of two ways out, the one that loses nothing.
    else if ("option" in part && (part.value !== "replace" || !remedy[part.option]))
      remedy[part.option] = part.value;
  }
  return remedy;
}

function optionsThatWork(values: readonly unknown[], given: PlainOptions): PlainOptions | undefined {
  const options = { ...given };
  const hasRecords = values.length > 1 || Array.isArray(values[0]);
  if (values.length > 1 && !options.envelope) options.root ??= SUGGESTED.root as string;
  for (let trial = 0; trial < MOST_TRIALS; trial++) {
    // Records with one key each can do without a name, but a later one may have more.
    if (hasRecords && options.shape === "compact" && given.shape !== "compact") {
      if (!options.envelope) options.root ??= SUGGESTED.root as string;
      options.record ??= SUGGESTED.record as string;
    }
    const refusal = refusalOf(values, options);
    if (!refusal) return options;
    const remedy = remedyFor(refusal, options, values[0]);
    if (Object.keys(remedy).length === 0) break;
    Object.assign(options, remedy);
  }
  return undefined;
}

/** A refusal, with options that convert the values. The command makes a command line of them. */
export interface ProblemWithRemedy extends Problem {
  workingOptions?: PlainOptions;
}

/** For the input's first values; undefined if no options make them convert. */
export function workingOptionsFor(values: readonly unknown[], given: PlainOptions): PlainOptions | undefined {
  try {
    return optionsThatWork(values, given);
  } catch (error) {
    // The remedy does not go with an option that was given.
    if (!(error instanceof TypeError)) throw error;
    return undefined;
  }
}
