// Puts text from a schema into TypeScript so that it stays text.

/** JSON leaves alone the line separators, the marks of direction, and the `<` that could end a script in a page. */
const UNSAFE_IN_STRING = /[<\u007f-\u009f\u2028\u2029\u202a-\u202e\u2066-\u2069]/g;

const escaped = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;

export const literal = (value: unknown): string => JSON.stringify(value).replace(UNSAFE_IN_STRING, escaped);

/** An expression that gives the value. Engines and compilers read one long string far faster than a large object. */
export const parsedJson = (json: string): string =>
  `JSON.parse('${json.replace(/[\\']/g, "\\$&").replace(UNSAFE_IN_STRING, escaped)}')`;

export const propertyName = (key: string): string => (/^[A-Za-z_]\w*$/.test(key) ? key : literal(key));

/** The lines of a comment. Its text can neither end it nor give the compiler an order, such as `@ts-ignore`. */
export function comment(text: string | undefined): string[] {
  if (!text) return [];
  const lines = text
    .replace(/\*(?=\/)/g, "*\\")
    .replace(/(?<!\w)@(?=[a-z])/gi, "&#64;")
    .replace(/[\u202a-\u202e\u2066-\u2069]/g, escaped)
    .split(/[\n\r\u0085\u2028\u2029]/);
  return lines.length === 1 ? [`/** ${lines[0]} */`] : ["/**", ...lines.map((line) => ` * ${line}`), " */"];
}

export const indented = (lines: readonly string[]): string[] =>
  lines.flatMap((line) => line.split("\n")).map((line) => `  ${line}`);

export const block = (lines: readonly string[]): string => ["{", ...indented(lines), "}"].join("\n");

export function union(members: readonly string[]): string {
  return [...new Set(members)].join(" | ") || "never";
}

export const arrayOf = (item: string): string => (/^[\w<>]+$/.test(item) ? `${item}[]` : `(${item})[]`);
