import { Serializer, type SerializerOptions, type Style } from "../../surface/writing.js";

export interface IStringOptions {
  /** Default false. */
  doubleQuotes?: boolean;
  /** Default four spaces. */
  indent?: string;
  /** Default LF. */
  newline?: string;
  /** Default true. */
  pretty?: boolean;
}

const SINGLE_QUOTES: Style = { quote: "'", text: {}, loose: true };
const DOUBLE_QUOTES: Style = { quote: '"', text: {}, loose: true };

export function lineBreakOf({ pretty = true, newline = "\n" }: IStringOptions = {}): string {
  return pretty ? requireString("options.newline", newline) : "";
}

export function indentOf({ pretty = true, indent = "    " }: IStringOptions): string {
  return pretty ? requireString("options.indent", indent) : "";
}

/** By default for part of a document, where references and declarations cannot be judged. */
export function serializerFor(format: IStringOptions, options?: SerializerOptions): Serializer {
  return new Serializer(format.doubleQuotes ? DOUBLE_QUOTES : SINGLE_QUOTES, {
    indent: indentOf(format),
    newline: lineBreakOf(format),
    fragment: true,
    undeclared: "trust",
    verify: () => undefined,
    ...options,
  });
}

/** A serializer whose output is not kept: a value is checked by writing it. */
export const trial = (): Serializer => serializerFor({ pretty: false });

export function requireString(name: string, value: unknown): string {
  if (typeof value === "string" || value instanceof String) return String(value);
  throw new TypeError(`${name} should be a string`);
}
