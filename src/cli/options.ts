// Turns flags and the options file into the library's options, which the library then checks.
import { readFileSync } from "node:fs";
import type { PlainOptions } from "../node/conversion.js";
import { fileError } from "../node/errors.js";
import { isRecord } from "../surface/utilities.js";

type Plain = Record<string, unknown>;

const AS_GIVEN = [
  "shape",
  "select",
  "mode",
  "whitespace",
  "positions",
  "encoding",
  "root",
  "record",
  "declaration",
  "illegal",
];

function parseJson(text: string, source: string): unknown {
  try {
    return JSON.parse(text.replace(/^\ufeff/, ""));
  } catch (error) {
    throw new TypeError(`${source} is not valid JSON: ${(error as Error).message}`);
  }
}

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

const wordOrPairs =
  (flag: string, form: string) =>
  (values: string[]): unknown =>
    values.length === 1 && /^\w+$/.test(values[0]) ? values[0] : pairs(flag, values, form, "lastIndexOf");

function limits(values: string[]): Plain {
  const given = Object.entries(pairs("limits", values, "name=number", "indexOf"));
  const asNumber = (value: unknown): unknown =>
    value === "" || Number.isNaN(Number(value)) ? value : Number(value);
  return Object.fromEntries(
    given.map(([name, value]) => [name, typeof value === "string" ? asNumber(value) : value]),
  );
}

const REPEATED: Record<string, (values: string[]) => unknown> = {
  raw: paths,
  keepOrder: paths,
  cdata: paths,
  arrays: pathsOrAll,
  objects: pathsOrAll,
  types: wordOrPairs("types", "auto or path=type"),
  namespaces: wordOrPairs("namespaces", "keep, strip, resolve or uri=prefix"),
  entities: (values) => pairs("entities", values, "name=text", "indexOf"),
  wrap: (values) => pairs("wrap", values, "path=item", "lastIndexOf"),
  limits,
};

function indent(text: string): number | string {
  if (/^\d+$/.test(text)) return Number(text);
  if (text === "tab" || text === "\\t") return "\t";
  if (/^[ \t]*$/.test(text)) return text;
  throw new TypeError(`--indent takes a number, "tab" or blanks, not "${text}"`);
}

function readOptionsFile(path: string): Plain {
  let bytes: Buffer;
  try {
    bytes = readFileSync(path);
  } catch (error) {
    throw new TypeError((fileError("read", path, error) as Error).message);
  }
  const options = parseJson(bytes.toString(bytes[0] === 0xff ? "utf16le" : "utf8"), path);
  if (!isRecord(options)) throw new TypeError(`${path} must hold a JSON object of options`);
  for (const name of ["onWarning", "signal"]) {
    if (name in options) throw new TypeError(`Option "${name}" cannot be given in a file`);
  }
  return options;
}

export function optionsFrom(flags: Plain): PlainOptions {
  const options = flags.options === undefined ? {} : readOptionsFile(flags.options as string);
  for (const name of AS_GIVEN) if (flags[name] !== undefined) options[name] = flags[name];
  for (const [name, read] of Object.entries(REPEATED)) {
    if (flags[name] === undefined) continue;
    const value = read(flags[name] as string[]);
    const earlier = options[name];
    options[name] = isRecord(value) && isRecord(earlier) ? { ...earlier, ...value } : value;
  }
  if (flags.indent !== undefined) options.indent = indent(flags.indent as string);
  else if (flags.pretty) options.indent = 2;
  return options;
}
