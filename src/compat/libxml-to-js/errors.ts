import { XmlError } from "../../surface/errors.js";

export interface LibxmlError extends Error {
  /** libxml2's number for the fault. */
  code?: number;
}

const INTERNAL_ERROR = 1;

const NUMBERS: Record<string, number | undefined> = {
  "no-root": 4,
  "text-before-root": 4,
  "content-after-root": 5,
  "illegal-character": 9,
  "undeclared-entity": 26,
  "invalid-attribute": 39,
  "duplicate-attribute": 42,
  "cdata-end-in-text": 62,
  "misplaced-declaration": 64,
  "bare-ampersand": 68,
  "bare-less-than": 68,
  "mismatched-tag": 76,
  "unexpected-end": 77,
  "invalid-comment": 80,
};

/** A fault in the document gets libxml2's kind of code; the `XmlError` is its cause. */
export function asLibxmlError(cause: unknown): unknown {
  if (!(cause instanceof XmlError)) return cause;
  return Object.assign(new Error(cause.message, { cause }), { code: NUMBERS[cause.code] ?? INTERNAL_ERROR });
}
