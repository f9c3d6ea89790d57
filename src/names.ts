const START =
  "A-Z_a-z\\xC0-\\xD6\\xD8-\\xF6\\xF8-\\u02FF\\u0370-\\u037D\\u037F-\\u1FFF\\u200C\\u200D\\u2070-\\u218F" +
  "\\u2C00-\\u2FEF\\u3001-\\uD7FF\\uF900-\\uFDCF\\uFDF0-\\uFFFD\\u{10000}-\\u{EFFFF}";
const REST = `${START}\\-.0-9\\xB7\\u0300-\\u036F\\u203F\\u2040`;

/** The Name production of XML 1.0 (5th edition), as source for a regular expression with the `u` flag. */
export const NAME_PATTERN: string = `[:${START}][:${REST}]*`;

let wholeName: RegExp | undefined;

export function isName(text: string): boolean {
  wholeName ??= new RegExp(`^${NAME_PATTERN}$`, "u");
  return wholeName.test(text);
}
