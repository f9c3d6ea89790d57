// The JSON of xml2json-canonical, which is made from a whole document in memory.
import { optionsOf } from "../../compat/xml2json-canonical/options.js";
import { toJson } from "../../compat/xml2json-canonical/to-json.js";
import { errorFrom, type Part, problemOf, XmlError } from "../../surface/errors.js";
import { check } from "../../surface/reading.js";
import { indentOf } from "../../surface/utilities.js";
import { readWhole, type Source } from "../inputs/read.js";
import type { Conversion, DocumentOutput } from "./conversion.js";

const isRefused = (part: Part): boolean =>
  typeof part === "object" && "option" in part && (part.option !== "mode" || part.value === "html");

/** The usual advice may name an option that a profile does not take. */
function withCaveat(error: XmlError): XmlError {
  const problem = problemOf(error);
  if (!problem.advice?.flat().some(isRefused)) return error;
  const advice = problem.advice.map((sentence) =>
    sentence.some(isRefused) ? [...sentence, " (but not with `--profile`)"] : sentence,
  );
  return errorFrom({ ...problem, advice });
}

export async function convertToCanonical(
  source: Source,
  conversion: Conversion,
  out: DocumentOutput,
): Promise<void> {
  const { options, profile } = conversion;
  const xml = await readWhole(source, out.monitor);
  // That library repairs every fault; here the mode decides, as for any other output.
  try {
    check(xml, { ...options, onWarning: (warning) => out.warn(withCaveat(warning)), whitespace: "keep" });
  } catch (error) {
    throw error instanceof XmlError ? withCaveat(error) : error;
  }
  const value = toJson(xml, { ...optionsOf(profile), reportError: () => {} });
  out.sink(Buffer.from(JSON.stringify(value, null, indentOf(options))));
}
