import { fileURLToPath } from "node:url";
import { option, text, usageError, type XmlError } from "../surface/errors.js";
import {
  badOption,
  describe,
  editDistance,
  isRecord,
  mergeOptions,
  type Options,
  oneOf,
  signalOf,
} from "../surface/utilities.js";
import type { Call } from "./call.js";
import { type Conversion, validate, withSomeFields } from "./conversion.js";
import { usableCores } from "./cores.js";
import { STANDARD_INPUT } from "./io/read.js";
import { Monitor } from "./monitor.js";

export type FilePath = string | URL;

export interface ArchiveOptions {
  /** A glob that picks the members of a zip or tar archive. The default is those with a known extension. */
  member?: string;
}

export interface ConvertOptions extends Omit<Options, "onWarning">, ArchiveOptions {
  /** Default `"json"`. With `"xml"` the input is JSON or NDJSON. `"csv"` without `fields` infers them. */
  to?: "json" | "csv" | "xml";
  /** The most threads to use, the calling one included. The default is one for each core. */
  jobs?: number;
  /** For a file that is split: about how many bytes of the input make one range. */
  rangeBytes?: number;
  /** Called for what was forgiven or repaired, with the file that holds it. */
  onWarning?: (warning: XmlError, input: string) => void;
}

/** Warnings that have to travel are kept in memory until their file is done. */
export const MOST_WARNINGS_KEPT = 1000;

export function pathOf(name: string, path: unknown): string {
  // A test runner's URL may come from another realm, or be a browser's.
  const { href, protocol } = (path ?? {}) as Partial<URL>;
  if (typeof href === "string" && typeof protocol === "string") return fileURLToPath(href);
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

export function memberOf(member: unknown): string | undefined {
  if (member === undefined || (typeof member === "string" && member !== "")) return member;
  throw badOption("member", 'a glob such as "**/*.txt"', member);
}

/** Inherited options count, as they do in the core, and would be lost to a spread or to another thread. */
export function ownOptions<T extends object>(given: T): T {
  if (!isRecord(given as unknown))
    throw new TypeError(`The options must be an object, not ${describe(given)}`);
  return mergeOptions(given);
}

export const lacksFields = ({ to, options }: Conversion): boolean =>
  to === "csv" && options.fields === undefined;

/** The core suggests the nearest of its own options, and does not know these. */
function refuseMisspelt(options: object): void {
  for (const name of Object.keys(options)) {
    const isNear = (known: string): boolean => editDistance(name.toLowerCase(), known.toLowerCase()) <= 1;
    const nearest = ["jobs", "rangeBytes", "member"].find(isNear);
    if (!nearest) continue;
    throw usageError([`Unknown option "${name}"`], { advice: [text`The nearest is ${option(nearest)}`] });
  }
}

/** Checks the options, before any file is touched. */
export function callOf(given: ConvertOptions, maxWarnings: number): Call {
  const { to, jobs, rangeBytes, member, onWarning, signal, ...options } = ownOptions(given);
  refuseMisspelt(options);
  if (onWarning !== undefined && typeof onWarning !== "function")
    throw badOption("onWarning", "a function", onWarning);
  const conversion: Conversion = {
    options,
    to: oneOf("to", to, ["json", "csv", "xml"]),
    member: memberOf(member),
    maxWarnings,
  };
  validate(lacksFields(conversion) ? withSomeFields(conversion) : conversion);
  return {
    conversion,
    jobs: countOf("jobs", jobs) ?? usableCores(),
    rangeBytes: countOf("rangeBytes", rangeBytes),
    monitor: new Monitor(signalOf({ signal })),
    onWarning: onWarning ?? (() => {}),
    onDone: () => {},
  };
}
