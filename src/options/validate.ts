import { usageError } from "../errors/problem.js";
import { faultyOption, text } from "../errors/text.js";
import type { Shape } from "../nodes.js";
import { KNOWN_OPTIONS, unknownOption } from "./names.js";
import type { Options } from "./types.js";

const SHAPES: readonly Shape[] = ["ordered", "compact", "microxml", "lossless"];

/** A short account of any value, for messages. */
export function describe(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value.length > 40 ? `${value.slice(0, 40)}…` : value);
  if (typeof value === "function") return "a function";
  if (typeof value !== "object" || value === null) return String(value);
  const kind = Object.prototype.toString.call(value).slice(8, -1);
  return `${/^[AEIO]/.test(kind) ? "an" : "a"} ${kind === "Object" ? "object" : kind}`;
}

export function badOption(name: string, expected: string, value: unknown): TypeError {
  return usageError(text`${faultyOption(name)} must be ${expected}, not ${describe(value)}`);
}

/** True for a keyed object; false for arrays, Maps and other built-in kinds. */
export function isRecord(value: unknown): value is Record<string, unknown> {
  return Object.prototype.toString.call(value) === "[object Object]";
}

/** Inherited options count, but not the keys that some script has put on `Object.prototype`. */
const isGiven = (options: object, name: string): boolean =>
  !(name in Object.prototype) || Object.hasOwn(options, name);

/** Refuses anything but an object of known options. Each direction checks the values that it uses. */
export function checkOptionNames(options: unknown): void {
  if (!isRecord(options)) throw new TypeError(`The options must be an object, not ${describe(options)}`);
  for (const name in options) {
    if (!KNOWN_OPTIONS.includes(name) && isGiven(options, name)) throw unknownOption(name);
  }
}

/** The value, or the first of the choices when there is none. */
export function oneOf<T extends string>(name: string, value: unknown, choices: readonly T[]): T {
  if (value === undefined) return choices[0];
  if (choices.includes(value as T)) return value as T;
  throw badOption(name, `one of "${choices.join('", "')}"`, value);
}

export function flagOf(name: string, value: unknown, usual = false): boolean {
  if (value === undefined || typeof value === "boolean") return value ?? usual;
  throw badOption(name, "true or false", value);
}

export function shapeOf(options: Options): Shape {
  return oneOf("shape", options.shape, SHAPES);
}

export function requireCompact(name: string, shape: Shape): void {
  if (shape !== "compact")
    throw usageError(
      text`${faultyOption(name)} needs ${{ library: 'shape: "compact"', command: "--shape compact" }}, not "${shape}"`,
    );
}

export function pathList(name: string, value: unknown): readonly string[] {
  if (typeof value === "string") return [value];
  if (Array.isArray(value) && value.every((path) => typeof path === "string")) return value;
  throw badOption(name, "a path or an array of paths", value);
}

export function stringEntries(name: string, value: unknown, expected: string): [string, string][] {
  if (!isRecord(value)) throw badOption(name, expected, value);
  const entries = Object.entries(value);
  for (const [key, item] of entries) {
    if (typeof item !== "string") throw badOption(`${name}.${key}`, "a string", item);
  }
  return entries as [string, string][];
}

/** One level of indentation, cut to ten characters as `JSON.stringify` does; empty for none. */
export function indentOf({ indent }: Options): string {
  if (indent === undefined) return "";
  if (typeof indent === "string") return indent.slice(0, 10);
  if (typeof indent === "number" && indent >= 0) return " ".repeat(Math.min(indent, 10));
  throw badOption("indent", "a number of spaces or a string", indent);
}

export function signalOf({ signal }: Options): AbortSignal | undefined {
  if (signal === undefined || typeof signal?.addEventListener === "function") return signal;
  throw badOption("signal", "an AbortSignal", signal);
}

/** Like a spread, but inherited options count too, as they do where options are read. */
export function mergeOptions<T extends object>(...sources: T[]): T {
  const merged = {} as T;
  for (const source of sources)
    for (const name in source) if (isGiven(source, name)) merged[name] = source[name];
  return merged;
}
