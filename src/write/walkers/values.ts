import { isName } from "../../names.js";
import { describe, isRecord } from "../../options/validate.js";
import { scalarToText } from "../numbers.js";

export type Entries = Record<string, unknown>;

/** The kinds that every value is reduced to before it is written: text, `null`, `undefined`, a list or an object. */
export type Plain = string | null | undefined | unknown[] | Entries;

/** Throws an error that says where the value is. */
interface ErrorReporter {
  fail(code: string, problem: string, attribute?: string): never;
}

/** Reduces a value to a kind that can be written, and refuses one whose data would be lost. */
export function toPlain(value: unknown, out: ErrorReporter, attribute?: string): Plain {
  if (typeof value === "object" && value !== null) {
    if (Array.isArray(value) || Object.getPrototypeOf(value) === Object.prototype) return value as Plain;
    return instanceToPlain(value, out, attribute);
  }
  if (typeof value === "function" || typeof value === "symbol") refuseValue(value, out, attribute);
  return value === null || value === undefined ? value : scalarToText(value);
}

/** The text of a value that must not be a list or an object; `undefined` for `null` and `undefined`. */
export function toText(value: unknown, out: ErrorReporter, attribute?: string): string | undefined {
  const plain = toPlain(value, out, attribute) ?? undefined;
  if (typeof plain === "object") {
    const kind = attribute === undefined ? "Text" : "An attribute";
    out.fail(
      "invalid-value",
      `${kind} must be a string, number, boolean or Date, not ${describe(value)}`,
      attribute,
    );
  }
  return plain;
}

// This goes by the object's tag and not by `instanceof`, so that it also knows a Date or a Map from another realm, such
// as an iframe.
function instanceToPlain(value: object, out: ErrorReporter, attribute?: string): Plain {
  switch (Object.prototype.toString.call(value).slice(8, -1)) {
    case "Date":
      if (Number.isNaN((value as Date).getTime()))
        out.fail("invalid-value", "The Date is invalid", attribute);
      return (value as Date).toISOString();
    case "Set":
      return [...(value as Set<unknown>)];
    case "Map":
      for (const key of (value as Map<unknown, unknown>).keys()) {
        if (typeof key !== "string")
          out.fail("invalid-name", `A Map's key must be a string, not ${describe(key)}`);
      }
      return Object.fromEntries(value as Map<string, unknown>);
    case "String":
    case "Number":
    case "Boolean":
    case "BigInt":
      return scalarToText(value.valueOf());
  }
  const { toJSON } = value as { toJSON?: unknown };
  const data: unknown =
    typeof toJSON === "function" && !ArrayBuffer.isView(value) ? toJSON.call(value) : value;
  if (typeof data !== "object" || data === null) return toPlain(data, out, attribute);
  return Array.isArray(data) || isRecord(data) ? data : refuseValue(data, out, attribute);
}

function refuseValue(value: unknown, out: ErrorReporter, attribute?: string): never {
  out.fail(
    "invalid-value",
    `Cannot write ${describe(value)} as XML; convert it to a string first`,
    attribute,
  );
}

/** A key as it reads in a path: `.name`, or `["odd key"]`. */
export function keyStep(key: string): string {
  return isName(key.replace(/^[@#]/, "")) && !key.includes(".") ? `.${key}` : `[${JSON.stringify(key)}]`;
}

/**
 * Whether a walk that has just reached this depth should look for a cycle. A cycle deepens the walk without
 * end, so looking at each doubling finds it, at no cost to ordinary documents.
 */
export const isCycleCheckpoint = (depth: number): boolean => depth >= 32 && (depth & (depth - 1)) === 0;

/** The index of the first item that occurs earlier too; -1 for none. */
export function firstRepeat(items: readonly unknown[]): number {
  const seen = new Set<unknown>();
  return items.findIndex((item) => seen.size === seen.add(item).size);
}
