import { isName } from "../../names.js";
import type { DeclarationNode, DoctypeNode } from "../../nodes.js";
import { describe } from "../../options/validate.js";

export type Declaration = Partial<Omit<DeclarationNode, "type">>;
export type Doctype = Omit<DoctypeNode, "type">;

const matches = (pattern: RegExp, value: unknown): boolean =>
  typeof value === "string" && pattern.test(value);

export const isVersion = (value: unknown): boolean => matches(/^1\.[0-9]+$/, value);

/** The label for UTF-8 output, in the case of `label` if that is one already. */
export const utf8Label = (label: string): string => (/^utf-8$/i.test(label) ? label : "UTF-8");

/** What keeps this declaration from being written, if anything. */
export function declarationProblem({
  version = "1.0",
  encoding,
  standalone,
}: Declaration): string | undefined {
  if (!isVersion(version)) return `The version must be like "1.0", not ${describe(version)}`;
  if (encoding !== undefined && !matches(/^[A-Za-z][\w.-]*$/, encoding)) {
    return `${describe(encoding)} is not the name of an encoding`;
  }
  if (standalone !== undefined && typeof standalone !== "boolean") {
    return `"standalone" must be true or false, not ${describe(standalone)}`;
  }
  return undefined;
}

export function declarationMarkup(
  { version = "1.0", encoding, standalone }: Declaration,
  quote: string,
): string {
  let markup = `<?xml version=${quote}${version}${quote}`;
  if (encoding !== undefined) markup += ` encoding=${quote}${encoding}${quote}`;
  if (standalone !== undefined) markup += ` standalone=${quote}${standalone ? "yes" : "no"}${quote}`;
  return `${markup}?>`;
}

/** What is wrong with the parts of this DOCTYPE, if anything. The grammar of the subset is left to the reader. */
export function doctypeProblem({ name, publicId, systemId, subset }: Doctype): string | undefined {
  if (typeof name !== "string" || !isName(name)) return `${describe(name)} cannot be the name of a DOCTYPE`;
  if (publicId !== undefined) {
    if (!matches(/^[-\w \r\n'()+,./:=?;!*#@$%]*$/, publicId)) {
      return `${describe(publicId)} cannot be a public identifier`;
    }
    if (systemId === undefined) return "A public identifier needs a system identifier";
  }
  if (systemId !== undefined && !matches(/^[^"]*$|^[^']*$/, systemId)) {
    return `A system identifier must be a string without both kinds of quote, not ${describe(systemId)}`;
  }
  if (subset !== undefined && typeof subset !== "string") {
    return `The subset must be a string, not ${describe(subset)}`;
  }
  return undefined;
}

export function doctypeMarkup({ name, publicId, systemId, subset }: Doctype, quote: string): string {
  const literal = (text: string): string => {
    const mark = text.includes(quote) ? (quote === '"' ? "'" : '"') : quote;
    return ` ${mark}${text}${mark}`;
  };
  let markup = `<!DOCTYPE ${name}`;
  if (systemId !== undefined) {
    markup += `${publicId === undefined ? " SYSTEM" : ` PUBLIC${literal(publicId)}`}${literal(systemId)}`;
  }
  return subset === undefined ? `${markup}>` : `${markup} [${subset}]>`;
}
