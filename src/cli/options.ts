// Turns flags and the options file into the library's options, which the library then checks.
import type { PlainOptions } from "../node/internal.js";
import { isRecord } from "../surface/utilities.js";
import { fieldOf } from "./field-flag.js";
import { isEnvelopeText, isFieldsText, type Plain, parseJson, readObject, readText } from "./flag-files.js";

const AS_GIVEN = [
  "shape",
  "mode",
  "whitespace",
  "positions",
  "encoding",
  "root",
  "record",
  "declaration",
  "illegal",
  "multipleRoots",
  "attributePrefix",
  "textKey",
  "nulls",
  "into",
  "names",
  "emptyElements",
  "nested",
  "unmapped",
  "file",
];

/** Each value is `key=value` or a JSON object. A path or a URI may hold "=" itself, and so may an entity's text. */
function pairs(flag: string, values: string[], form: string, cutAt: "indexOf" | "lastIndexOf"): Plain {
  const entries = values.flatMap((text): [string, unknown][] => {
    if (text.startsWith("{")) return Object.entries(parseJson(text, `The value of --${flag}`) as Plain);
    const at = text[cutAt]("=");
    if (at < 0) throw new TypeError(`--${flag} takes ${form}, not "${text}"`);
    return [[text.slice(0, at), text.slice(at + 1)]];
  });
  return Object.fromEntries(entries);
}

const paths = (values: string[]): unknown =>
  values.flatMap((text) => (text.startsWith("[") ? parseJson(text, "A list of paths") : text));

const pathsOrAll = (values: string[]): unknown =>
  values.length === 1 && /^(true|false)$/.test(values[0]) ? values[0] === "true" : paths(values);

const isWord = (text: string): boolean => /^\w+$/.test(text);

const wordOrPairs =
  (flag: string, form: string) =>
  (values: string[]): unknown =>
    values.length === 1 && isWord(values[0]) ? values[0] : pairs(flag, values, form, "lastIndexOf");

const mapValues = (given: Plain, change: (value: unknown, key: string) => unknown): Plain =>
  Object.fromEntries(Object.entries(given).map(([key, value]) => [key, change(value, key)]));

const limitOf = (value: unknown): unknown =>
  typeof value !== "string" || value === "" || Number.isNaN(Number(value)) ? value : Number(value);

const isTab = (text: unknown): boolean => text === "tab" || text === "\\t";

function csvSettingOf(value: unknown, key: string): unknown {
  if (key === "delimiter" || key === "join") return isTab(value) ? "\t" : value;
  return value === "true" || value === "false" ? value === "true" : value;
}

/** Beside pairs, `auto` is the rule to which they are the exceptions. */
function types(values: string[]): unknown {
  const exceptions = values.filter((value) => value !== "auto");
  if (exceptions.length === 0) return "auto";
  const read = wordOrPairs("types", "auto or path=type");
  return exceptions.length < values.length ? read(["*=auto", ...exceptions]) : read(values);
}

/** A word replaces all that came before it, so that `--namespaces keep` can be added to any command. */
function namespaces(values: string[]): unknown {
  const last = values.slice(-1);
  return wordOrPairs("namespaces", "keep, strip, resolve or uri=prefix")(isWord(last[0]) ? last : values);
}

const REPEATED: Record<string, (values: string[]) => unknown> = {
  raw: paths,
  keepOrder: paths,
  cdata: paths,
  arrays: pathsOrAll,
  objects: pathsOrAll,
  types,
  namespaces,
  entities: (values) => pairs("entities", values, "name=text", "indexOf"),
  wrap: (values) => pairs("wrap", values, "path=item", "lastIndexOf"),
  limits: (values) => mapValues(pairs("limits", values, "name=number", "indexOf"), limitOf),
  csv: (values) => mapValues(pairs("csv", values, "key=value", "indexOf"), csvSettingOf),
};

function indent(text: string): number | string {
  if (/^\d+$/.test(text)) return Number(text);
  if (isTab(text)) return "\t";
  if (/^[ \t]*$/.test(text)) return text;
  throw new TypeError(`--indent takes a number, "tab" or blanks, not "${text}"`);
}

function readOptionsFile(path: string): Plain {
  const options = readObject(path, "options");
  for (const name of ["onWarning", "onReject", "signal"]) {
    if (name in options) throw new TypeError(`Option "${name}" cannot be given in a file`);
  }
  return options;
}

function definitionFrom(name: "fields" | "tables", given: string): unknown {
  if (isFieldsText(given)) return given === "auto" ? given : parseJson(given, `The value of --${name}`);
  const definition = readObject(given, name);
  // What --infer prints has the tables one level down. A table that is named "tables" has a path there.
  if (name === "tables" && isRecord(definition.tables) && typeof definition.tables.select !== "string")
    throw new TypeError(`${given} holds options, and not only tables. Use --options in place of --tables`);
  return definition;
}

export interface GivenOptions {
  options: PlainOptions;
  /** `--fields auto`. Any fields in the options are then added to those that are inferred. */
  wantsInference: boolean;
  /** `--tables auto`. Any tables in the options are then the ones to start from. */
  infersTables: boolean;
}

export function optionsFrom(flags: Plain): GivenOptions {
  const options = flags.options === undefined ? {} : readOptionsFile(flags.options as string);
  const merge = (name: string, value: unknown): void => {
    const earlier = options[name];
    options[name] = isRecord(value) && isRecord(earlier) ? { ...earlier, ...value } : value;
  };
  for (const name of AS_GIVEN) if (flags[name] !== undefined) options[name] = flags[name];
  for (const [name, read] of Object.entries(REPEATED)) {
    if (flags[name] !== undefined) merge(name, read(flags[name] as string[]));
  }
  const { select, envelope, fields, field, tables } = flags as Partial<
    Record<"envelope" | "fields" | "tables", string> & Record<"select" | "field", string[]>
  >;
  if (select) options.select = select.at(-1);
  if (envelope !== undefined) options.envelope = isEnvelopeText(envelope) ? envelope : readText(envelope);
  if (fields !== undefined) options.fields = definitionFrom("fields", fields);
  if (tables !== undefined && tables !== "auto") options.tables = definitionFrom("tables", tables);
  const infersTables = tables === "auto" || options.tables === "auto";
  if (options.tables === "auto") delete options.tables;
  if (infersTables && options.fields === "auto")
    throw new TypeError("--fields auto cannot be combined with --tables auto");
  const wantsInference = options.fields === "auto";
  if (wantsInference) delete options.fields;
  if (field) merge("fields", mapValues(pairs("field", field, "key=path", "indexOf"), fieldOf));
  if (flags.indent !== undefined) options.indent = indent(flags.indent as string);
  else if (flags.pretty) options.indent = 2;
  return { options, wantsInference, infersTables };
}
