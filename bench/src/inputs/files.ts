import { isUtf8 } from "node:buffer";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { basename, join, relative, resolve } from "node:path";
import { XmlParseError } from "libxml2-wasm";
import { describeError, UsageError } from "../errors.js";
import type { Digests } from "../verify/digest.js";
import { referenceDigests } from "../verify/reference.js";

export interface Input {
  name: string;
  path: string;
  bytes: number;
  expected: Digests;
}

const XML_ENDING = /\.(xml|svg|rss|atom|xsd|xslt?|xhtml|gpx|kml|osm|wsdl)$/i;

function filesAt(path: string): string[] {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats) throw new UsageError(`${path}: no such file or folder`);
  if (stats.isFile()) return [path];
  if (!stats.isDirectory())
    throw new UsageError(`${path}: not a regular file, so it cannot be read again and again`);
  const files = readdirSync(path, { recursive: true, encoding: "utf8" })
    .map((name) => join(path, name))
    .filter((file) => XML_ENDING.test(file) && statSync(file).isFile());
  if (files.length === 0) throw new UsageError(`${path}: no XML files in this folder`);
  return files.sort();
}

export function inputOf(name: string, path: string, xml: Uint8Array): Input {
  try {
    return { name, path, bytes: xml.length, expected: referenceDigests(xml) };
  } catch (error) {
    const place = error instanceof XmlParseError ? error.details[0] : undefined;
    const where = place ? `${path}:${place.line}:${place.col}` : path;
    throw new UsageError(`${where}: cannot be read as well-formed XML: ${describeError(error)}`);
  }
}

/** Files in other encodings are left out, as most peers would need a decoder chosen for them. */
export function readInputs(paths: string[], folder: string): { inputs: Input[]; notUtf8: string[] } {
  const files = [...new Set(paths.flatMap((path) => filesAt(resolve(folder, path))))];
  const inputs: Input[] = [];
  const notUtf8: string[] = [];
  for (const file of files) {
    const hasNamesake = files.some((other) => other !== file && basename(other) === basename(file));
    const name = hasNamesake ? relative(folder, file) : basename(file);
    const xml = readFileSync(file);
    // UTF-16 without a byte-order mark can pass for UTF-8, but for its zero bytes.
    if (isUtf8(xml) && !xml.subarray(0, 2).includes(0)) inputs.push(inputOf(name, file, xml));
    else notUtf8.push(name);
  }
  if (inputs.length === 0 && notUtf8.length > 0) throw new UsageError(`not UTF-8: ${notUtf8.join(", ")}`);
  return { inputs, notUtf8 };
}
