import { errorFrom, option, text, type XmlError } from "../surface/errors.js";
import type { Point } from "../surface/utilities.js";

export function jsonError(what: string, point: Point, advice?: string): XmlError {
  return errorFrom({
    code: "invalid-json",
    what: [what],
    advice: advice ? [[advice]] : [],
    point,
    shows: "point",
  });
}

/** `rest` is the input from the fault on. */
export function unexpected(rest: string, point: Point, advice?: string): XmlError {
  const found = rest === "" ? "end" : JSON.stringify(String.fromCodePoint(rest.codePointAt(0) as number));
  return jsonError(`This is not valid JSON: unexpected ${found}`, point, advice);
}

export function invalidEncoding(name: string, point?: Point): XmlError {
  return errorFrom({
    code: "invalid-encoding",
    what: [`The JSON is not valid ${name}`],
    point,
    shows: "point",
  });
}

export function overLimit(limit: "depth" | "tokenBytes", most: number, point: Point): XmlError {
  const isDepth = limit === "depth";
  return errorFrom({
    code: isDepth ? "depth-limit" : "token-limit",
    what: [
      isDepth
        ? `Arrays and objects are nested more than ${most} deep`
        : `This string or number is longer than ${most} bytes`,
    ],
    advice: [text`If that is expected, raise ${option(`limits.${limit}`)}`],
    point,
    shows: "point",
  });
}

export function tooLarge(point?: Point): XmlError {
  return errorFrom({
    code: "too-large",
    what: ["This JSON value is too large to convert in one piece"],
    advice: [text`Give its records as NDJSON or as one array, and name their root with ${option("root")}`],
    point,
  });
}
