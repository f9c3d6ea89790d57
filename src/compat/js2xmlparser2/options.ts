import { isRecord } from "../../surface/utilities.js";

export interface Options {
  attributeString?: string;
  valueString?: string;
  /** The key whose array lists children in order. */
  childString?: string;
  callFunctions?: boolean;
  useCDATA?: boolean;
  /** By `Object.prototype.toString` tag, or `"*"`: turns a value into its text. */
  // biome-ignore lint/suspicious/noExplicitAny: the tag decides the type, and converters for the original rely on it
  convertMap?: Record<string, (value: any) => unknown>;
  wrapArray?: { enabled?: boolean; elementName?: string };
  /** `encoding: null` leaves the encoding out. */
  declaration?: { include?: boolean; encoding?: string | null };
  prettyPrinting?: { enabled?: boolean; indentString?: string };
}

export interface Settings extends Required<Omit<Options, "wrapArray" | "declaration" | "prettyPrinting">> {
  /** The name of an array's items, when arrays are wrapped. */
  itemName: string | undefined;
  declaration: { encoding: string | undefined } | undefined;
  indent: string;
  newline: string;
}

function option<T>(name: string, value: T | undefined, fallback: T): T {
  if (value === undefined) return fallback;
  if (typeof fallback === "object" ? isRecord(value) : typeof value === typeof fallback) return value;
  throw new TypeError(
    `${name} option must be ${typeof fallback === "object" ? "an" : "a"} ${typeof fallback}`,
  );
}

export function settingsOf(options: Options): Settings {
  const { wrapArray, declaration, prettyPrinting } = options;
  const pretty = option("prettyPrinting.enabled", prettyPrinting?.enabled, true);
  const indent = option("prettyPrinting.indentString", prettyPrinting?.indentString, "\t");
  const itemName = option("wrapArray.elementName", wrapArray?.elementName, "item");
  const encoding =
    declaration?.encoding === null
      ? undefined
      : option("declaration.encoding", declaration?.encoding, "UTF-8");
  return {
    attributeString: option("attributeString", options.attributeString, "@"),
    valueString: option("valueString", options.valueString, "#"),
    childString: option("childString", options.childString, ">"),
    callFunctions: option("callFunctions", options.callFunctions, true),
    useCDATA: option("useCDATA", options.useCDATA, false),
    convertMap: option("convertMap", options.convertMap, {}),
    itemName: option("wrapArray.enabled", wrapArray?.enabled, false) ? itemName : undefined,
    declaration: option("declaration.include", declaration?.include, true) ? { encoding } : undefined,
    indent: pretty ? indent : "",
    newline: pretty ? "\n" : "",
  };
}
