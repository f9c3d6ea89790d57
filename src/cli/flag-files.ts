// The files that flags name. One that cannot be used is bad usage.
import { isUtf8 } from "node:buffer";
import { readFileSync } from "node:fs";
import { fileError } from "../node/internal.js";
import { decoderFor, detectEncoding } from "../surface/reading.js";
import { isRecord } from "../surface/utilities.js";

export type Plain = Record<string, unknown>;

export function parseJson(text: string, source: string): unknown {
  try {
    return JSON.parse(text.replace(/^\ufeff/, ""));
  } catch (error) {
    throw new TypeError(`${source} is not valid JSON: ${(error as Error).message}`);
  }
}

/** In the encoding that its mark or its XML declaration names, and otherwise UTF-8. */
export function readText(path: string): string {
  let bytes: Buffer;
  try {
    bytes = readFileSync(path);
  } catch (error) {
    throw new TypeError((fileError("read", path, error) as Error).message);
  }
  const { encoding = "utf-8", markBytes = 0 } = detectEncoding(bytes, true) ?? {};
  if (encoding === "utf-8") {
    if (!isUtf8(bytes)) throw new TypeError(`${path} is not valid UTF-8. Save it in that encoding`);
    return bytes.toString("utf8", markBytes);
  }
  const decode = decoderFor(encoding);
  return decode(bytes.subarray(markBytes)) + decode();
}

export function readObject(path: string, content: string): Plain {
  const value = parseJson(readText(path), path);
  if (!isRecord(value)) throw new TypeError(`${path} must hold a JSON object of ${content}`);
  return value;
}

/** These flags take the thing itself, or a file that holds it. */
export const isEnvelopeText = (value: string): boolean => /^\s*</.test(value);
export const isFieldsText = (value: string): boolean => value === "auto" || /^\s*\{/.test(value);

/** No output may replace one of them. */
export function filesNamedBy({ options, fields, tables, envelope, xsd, dtd = [] }: Plain): string[] {
  const named = [
    options,
    ...[fields, tables].map((value) => typeof value === "string" && !isFieldsText(value) && value),
    typeof envelope === "string" && !isEnvelopeText(envelope) && envelope,
    xsd,
    dtd,
  ];
  return named.flat().filter((path) => typeof path === "string");
}
