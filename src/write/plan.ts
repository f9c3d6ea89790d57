import { usageError } from "../errors/problem.js";
import { faultyOption, option, text } from "../errors/text.js";
import { isName } from "../names.js";
import type { LosslessDocument, Shape } from "../nodes.js";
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
import { type Envelope, readEnvelope } from "./envelope.js";
import { type Declaration, isVersion, utf8Label } from "./markup/prolog.js";
import { repairRaw, repairSubset } from "./markup/repair.js";
import type { SerializerOptions } from "./markup/serializer.js";
import { readerObjection } from "./markup/verify.js";
import { compilePaths, type PathState } from "./walkers/matcher.js";

/** The options for writing, checked, and with their defaults filled in and their paths compiled. */
export interface WritePlan {
  shape: Shape;
  root: string | undefined;
  envelope: Envelope | undefined;
  record: string | undefined;
  /** `undefined` keeps a declaration that the value has, and `false` leaves it out. */
  declaration: Declaration | false | undefined;
  raw: PathState<true>[] | undefined;
  cdata: PathState<true>[] | undefined;
  wrap: PathState<string>[] | undefined;
  attributePrefix: string;
  textKey: string;
  names: "error" | "escape" | "replace";
  nulls: "empty" | "omit" | "nil";
  serializer: SerializerOptions;
}

const COMPACT_ONLY = ["record", "wrap", "cdata", "attributePrefix", "textKey", "names", "nulls"] as const;
const EMPTY_ELEMENTS = { "self-closing": "/>", spaced: " />", pair: "pair" } as const;

export function planWriting(options: Options): WritePlan {
  checkOptionNames(options);
  const shape = shapeOf(options);
  const { wrap, onWarning } = options;
  if (shape !== "compact") {
    for (const name of COMPACT_ONLY) if (options[name] !== undefined) requireCompact(name, shape);
  }
  if (onWarning !== undefined && typeof onWarning !== "function") {
    throw badOption("onWarning", "a function", onWarning);
  }
  const illegal = oneOf("illegal", options.illegal, ["error", "replace", "keep"]);
  const nulls = oneOf("nulls", options.nulls, ["empty", "omit", "nil"]);
  const envelope = readEnvelope(options);
  let declaration = declarationOption(options.declaration);
  if (illegal === "keep") {
    if (declaration === false || (declaration?.version ?? "1.1") !== "1.1") {
      throw usageError(
        text`${faultyOption("declaration")} must be of version 1.1 with ${option("illegal", illegal)}`,
      );
    }
    declaration = { encoding: "UTF-8", ...declaration, version: "1.1" };
  }
  const plan: WritePlan = {
    shape,
    root: nameOption("root", options.root),
    envelope,
    record: nameOption("record", options.record),
    declaration,
    raw: pathsOption("raw", options.raw),
    cdata: pathsOption("cdata", options.cdata),
    wrap: wrap === undefined ? undefined : wrapOption(wrap),
    attributePrefix: stringOption("attributePrefix", options.attributePrefix, "@"),
    textKey: stringOption("textKey", options.textKey, "#text"),
    names: oneOf("names", options.names, ["error", "escape", "replace"]),
    nulls,
    serializer: {
      indent: indentOf(options),
      empty:
        EMPTY_ELEMENTS[oneOf("emptyElements", options.emptyElements, ["self-closing", "spaced", "pair"])],
      prefixes: options.namespaces === "resolve" ? "refuse" : nulls === "nil" ? "allow" : undefined,
      illegal,
      // A value may hold references without the DOCTYPE that declares them: a selected element has none, and the reader
      // does not keep a broken one.
      undeclared: "text",
      verify: readerObjection,
      repairs: { raw: (...given) => repairRaw(...given, options), subset: repairSubset },
      onWarning,
    },
  };
  return envelope || declaration ? planFor(envelope?.document, plan) : plan;
}

/**
 * Adjusts the plan to a document's own declaration. Under version 1.1, control characters are written as references and
 * not refused.
 */
export function planFor(document: unknown, plan: WritePlan): WritePlan {
  const { declaration, serializer } = plan;
  const { type, children } = (document ?? {}) as Partial<LosslessDocument>;
  const first =
    type === "document" && Array.isArray(children) && children.find((node) => typeof node !== "string");
  const version =
    declaration !== false && (declaration?.version ?? (first as Declaration | undefined)?.version);
  if (version !== "1.1" || serializer.illegal !== "error") return plan;
  return { ...plan, serializer: { ...serializer, illegal: "keep" } };
}

/**
 * Checks the `declaration` option. The result has only the parts that were given, so that it can override those of a
 * declaration in the value.
 */
export function declarationOption(value: unknown): Declaration | false | undefined {
  if (value === undefined || value === false) return value;
  if (value === true) return { encoding: "UTF-8" };
  if (!isRecord(value)) throw badOption("declaration", "true or {version, encoding, standalone}", value);
  const { version, encoding = "UTF-8", standalone, ...rest } = value;
  for (const name of Object.keys(rest)) {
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

function stringOption(option: string, value: unknown, fallback: string): string {
  if (value === undefined || typeof value === "string") return value ?? fallback;
  throw badOption(option, "a string", value);
}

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
