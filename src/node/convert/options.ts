import { fileURLToPath } from "node:url";
import { FORMAT_NAMES, type FormatName } from "../../formats/index.js";
import { option, text, usageError, type XmlError } from "../../surface/errors.js";
import {
  badOption,
  describe,
  editDistance,
  isRecord,
  mergeOptions,
  type Options,
  oneOf,
  type Reject,
  signalOf,
} from "../../surface/utilities.js";
import { STANDARD_INPUT } from "../inputs/read.js";
import { usableCores } from "../system/cores.js";
import { Monitor } from "../system/monitor.js";
import type { Call } from "./call.js";
import { type Conversion, lacksFields, withSomeFields } from "./conversion.js";
import { validate } from "./readers.js";

export type FilePath = string | URL;

export interface ArchiveOptions {
  /** A glob that picks the members of a zip or tar archive. The default is those with a known extension. */
  member?: string;
}

export interface ConvertOptions extends Omit<Options, "onWarning" | "onReject" | "tables">, ArchiveOptions {
  /** Default `"json"`. With `"xml"` the input is JSON or NDJSON. CSV and Parquet without `fields` infer them. */
  to?: FormatName;
  /** Each table gets a file, whose path has `{table}` for its name. `"auto"` infers them in a first pass. */
  tables?: Options["tables"] | "auto";
  /** The most threads to use, the calling one included. The default is one for each core. */
  jobs?: number;
  /** For a file that is split: about how many bytes of the input make one range. */
  rangeBytes?: number;
  /** Called for what was forgiven or repaired, with the file that holds it. */
  onWarning?: (warning: XmlError, input: string) => void;
  /** Takes each record that would raise an error, with the file that holds it. */
  onReject?: (reject: Reject, input: string) => void;
}

/** Warnings that have to travel are kept in memory until their file is done. Beyond these, only losses count. */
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
  const { to, jobs, rangeBytes, member, onWarning, onReject, tables, signal, ...options } = ownOptions(given);
  refuseMisspelt(options);
  for (const [name, callback] of Object.entries({ onWarning, onReject })) {
    if (callback !== undefined && typeof callback !== "function")
      throw badOption(name, "a function", callback);
  }
  const conversion: Conversion = {
    options: tables === undefined || tables === "auto" ? options : { ...options, tables },
    infersTables: tables === "auto" || undefined,
    rejects: onReject && true,
    to: oneOf("to", to, FORMAT_NAMES),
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
    onReject,
    onDone: () => {},
  };
}
