import { XmlError } from "../../errors/xml-error.js";
import { describe } from "../../options/validate.js";

/** A whole document. */
export type Input = string | Uint8Array | ArrayBuffer;

export function invalidInput(message: string): XmlError {
  return new XmlError("invalid-input", message, "", { line: 1, column: 1, offset: 0 });
}

function adviceFor(value: object): string {
  if ("then" in value) return " Await it first.";
  if ("getReader" in value || "arrayBuffer" in value || Symbol.asyncIterator in value) {
    return " Read it to bytes first, or stream it with records() or jsonStream().";
  }
  return "";
}

/** The chunk as text or bytes. It takes buffers from other realms too, such as a test runner's sandbox. */
export function asChunk(value: unknown): string | Uint8Array {
  if (typeof value === "string" || value instanceof Uint8Array) return value;
  if (ArrayBuffer.isView(value)) return new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
  if (isBuffer(value)) return new Uint8Array(value);
  const advice = typeof value === "object" && value !== null ? adviceFor(value) : "";
  throw invalidInput(`Expected XML as a string, Uint8Array or ArrayBuffer, not ${describe(value)}.${advice}`);
}

export function isBuffer(value: unknown): value is ArrayBuffer {
  return Object.prototype.toString.call(value).endsWith("ArrayBuffer]");
}
