import { availableParallelism } from "node:os";
import { fileURLToPath } from "node:url";
import type { XmlError } from "../surface/errors.js";
import { badOption, describe, isRecord, type Options, oneOf, signalOf } from "../surface/utilities.js";
import { type Conversion, validate } from "./conversion.js";
import { STANDARD_INPUT } from "./io/read.js";
import { Monitor } from "./monitor.js";
import type { Run } from "./run.js";

export type FilePath = string | URL;

export interface ConvertOptions extends Omit<Options, "onWarning"> {
  /** Default `"json"`. With `"xml"` the input is JSON or NDJSON. */
  to?: "json" | "xml";
  /** The most threads to use, the calling one included. The default is one for each core. */
  jobs?: number;
  /** With `select`: about how many bytes of the input make one range. */
  rangeBytes?: number;
  /** Called for what was forgiven or repaired, with the file that holds it. */
  onWarning?: (warning: XmlError, input: string) => void;
}

/** Warnings that have to travel are kept in memory until their file is done. */
export const MOST_WARNINGS_KEPT = 1000;

export function pathOf(name: string, path: unknown): string {
  if (path instanceof URL) return fileURLToPath(path);
  if (typeof path !== "string" || path === "")
    throw new TypeError(`The ${name} must be a path, not ${describe(path)}`);
  // Only the command takes this name for standard input.
  return path === STANDARD_INPUT ? `./${path}` : path;
}

export function pathsOf(inputs: FilePath | readonly FilePath[]): string[] {
  return [inputs].flat().map((input) => pathOf("input", input));
}

function countOf(name: string, value: unknown): number | undefined {
  if (value === undefined || (Number.isSafeInteger(value) && (value as number) > 0))
    return value as number | undefined;
  throw badOption(name, "a whole number from 1", value);
}

/** Checks the options, before any file is touched. */
export function runOf(given: ConvertOptions, maxWarnings: number): Run {
  if (!isRecord(given as unknown))
    throw new TypeError(`The options must be an object, not ${describe(given)}`);
  const { to, jobs, rangeBytes, onWarning, signal, ...options } = given;
  if (onWarning !== undefined && typeof onWarning !== "function")
    throw badOption("onWarning", "a function", onWarning);
  const conversion: Conversion = { options, to: oneOf("to", to, ["json", "xml"]), maxWarnings };
  validate(conversion);
  return {
    conversion,
    jobs: countOf("jobs", jobs) ?? availableParallelism(),
    rangeBytes: countOf("rangeBytes", rangeBytes),
    monitor: new Monitor(signalOf({ signal })),
    onWarning: onWarning ?? (() => {}),
    onDone: () => {},
  };
}
