import type { Input } from "../../surface/reading.js";
import { badOption, describe, isRecord } from "../../surface/utilities.js";
import type { Schema } from "../format.js";
import { Compiler } from "./compiler.js";
import { type Loader, Sources } from "./sources.js";

export interface CompileOptions {
  /** Where the XSD is, as a path or a URL. What it includes or imports is looked for relative to that. */
  location?: string;
  /** Supplies a document that is included or imported. It is asked once for each, and may answer undefined. */
  load?: (location: string) => Input | undefined;
}

export const compileWith = (xsd: unknown, location: string | undefined, load: Loader | undefined): Schema =>
  new Compiler(new Sources(xsd, location, load)).compile();

/**
 * Compiles an XSD 1.0, or the schemas in a WSDL, into plain JSON.
 * @throws {XmlError} with the code `invalid-schema` or `unsupported-schema`, or that of a fault in the XML.
 */
export function compileSchema(xsd: Input, options: CompileOptions = {}): Schema {
  if (!isRecord(options as unknown))
    throw new TypeError(`The options must be an object, not ${describe(options)}`);
  const { location, load, ...others } = options;
  for (const name of Object.keys(others))
    throw new TypeError(`Unknown option "${name}". The options are: location, load`);
  if (location !== undefined && typeof location !== "string")
    throw badOption("location", "a string", location);
  if (load === undefined) return compileWith(xsd, location, undefined);
  if (typeof load !== "function") throw badOption("load", "a function", load);
  return compileWith(xsd, location, (wanted) => {
    const input = load(wanted);
    if (!("then" in Object(input))) return input;
    throw new TypeError('Option "load" must give the document itself, not a promise. Fetch the files first');
  });
}
