import { isName } from "../names.js";
import type { Shape } from "../nodes.js";
import type { Options } from "../options/types.js";
import {
  badOption,
  checkOptionNames,
  indentOf,
  isRecord,
  oneOf,
  pathList,
  requireCompact,
  shapeOf,
  stringEntries,
} from "../options/validate.js";
import { compilePaths, type PathState } from "./matcher.js";
import { type Declaration, isVersion } from "./prolog.js";
import type { SerializerOptions } from "./serializer.js";
import { readerObjection } from "./verify.js";

/** The writing options, checked. */
export interface WritePlan {
  shape: Shape;
  root: string | undefined;
  record: string | undefined;
  /** `false` also leaves out a stored declaration. */
  declaration: Declaration | false | undefined;
  raw: PathState<true>[] | undefined;
  cdata: PathState<true>[] | undefined;
  wrap: PathState<string>[] | undefined;
  serializer: SerializerOptions;
}

const ILLEGAL_CHOICES = ["error", "replace"] as const;

export function planWriting(options: Options): WritePlan {
  checkOptionNames(options);
  const shape = shapeOf(options);
  const { record, wrap, cdata, onWarning } = options;
  if (record !== undefined) requireCompact("record", shape);
  if (wrap !== undefined) requireCompact("wrap", shape);
  if (cdata !== undefined) requireCompact("cdata", shape);
  if (onWarning !== undefined && typeof onWarning !== "function") {
    throw badOption("onWarning", "a function", onWarning);
  }
  return {
    shape,
    root: nameOption("root", options.root),
    record: nameOption("record", record),
    declaration: declarationOption(options.declaration),
    raw: pathsOption("raw", options.raw),
    cdata: pathsOption("cdata", cdata),
    wrap: wrap === undefined ? undefined : wrapOption(wrap),
    serializer: {
      indent: indentOf(options),
      illegal: oneOf("illegal", options.illegal, ILLEGAL_CHOICES),
      verify: readerObjection,
      onWarning,
    },
  };
}

/** Only what is asked for, so that it can be laid over a stored declaration. */
export function declarationOption(value: unknown): Declaration | false | undefined {
  if (value === undefined || value === false) return value;
  if (value === true) return { encoding: "UTF-8" };
  if (!isRecord(value)) throw badOption("declaration", "true or {version, encoding, standalone}", value);
  const { version, encoding = "UTF-8", standalone, ...rest } = value;
  for (const name in rest) {
    throw new TypeError(`Unknown option "declaration.${name}". It has: version, encoding, standalone`);
  }
  if (typeof encoding !== "string" || !/^utf-?8$/i.test(encoding)) {
    throw badOption("declaration.encoding", '"UTF-8", the encoding of all output', encoding);
  }
  const declaration: Declaration = { encoding: utf8Label(encoding) };
  if (version !== undefined) {
    if (!isVersion(version)) throw badOption("declaration.version", 'a string like "1.0"', version);
    declaration.version = version as string;
  }
  if (standalone === true || standalone === "yes") declaration.standalone = true;
  else if (standalone === false || standalone === "no") declaration.standalone = false;
  else if (standalone !== undefined) throw badOption("declaration.standalone", "true or false", standalone);
  return declaration;
}

/** The label for UTF-8 output, in the case of `label` if that is one already. */
export const utf8Label = (label: string): string => (/^utf-8$/i.test(label) ? label : "UTF-8");

function nameOption(option: string, value: unknown): string | undefined {
  if (value === undefined || (typeof value === "string" && isName(value))) return value;
  throw badOption(option, "an XML name", value);
}

function pathsOption(option: string, value: unknown): PathState<true>[] | undefined {
  if (value === undefined) return undefined;
  return compilePaths(
    option,
    pathList(option, value).map((path) => [path, true] as const),
  );
}

function wrapOption(value: unknown): PathState<string>[] {
  const entries = stringEntries("wrap", value, "an object of paths and item names");
  for (const [path, name] of entries) nameOption(`wrap.${path}`, name);
  return compilePaths("wrap", entries);
}
