// Ready-made functions for the `…Processors` options. Those for values pass on what they cannot convert, though
// they are typed, as the original's are, with the converted type alone.

const DECIMAL = /^\s*[+-]?(?:\d+(?:\.\d*)?|\.\d+)(e[+-]?\d+)?\s*$/i;
const BOOLEAN = /^(?:(true)|false)$/i;

export function normalize(name: string): string {
  return name.toLowerCase();
}

export function firstCharLowerCase(name: string): string {
  return normalize(name.slice(0, 1)) + name.slice(1);
}

/** Namespace declarations keep their prefix. */
export function stripPrefix(name: string): string {
  return name.startsWith("xmlns") ? name : name.slice(name.lastIndexOf(":") + 1);
}

/** An integer too long to be exact stays a string, as rounding an id would be a silent loss. */
export function parseNumbers(value: string): number {
  const parts = typeof value === "string" ? DECIMAL.exec(value) : null;
  const largest = parts?.[1] ? Number.MAX_VALUE : Number.MAX_SAFE_INTEGER;
  return (parts && Math.abs(Number(value)) <= largest ? Number(value) : value) as number;
}

export function parseBooleans(value: string): boolean {
  const parts = BOOLEAN.exec(value);
  return (parts ? parts[1] !== undefined : value) as boolean;
}

export default { firstCharLowerCase, normalize, parseBooleans, parseNumbers, stripPrefix };
