// Undoes the `namespaces` option: gives a name from the value the prefix that it needs in the document.
import type { Options } from "../surface/utilities.js";

/** The namespace of each prefix in force; the default namespace has the prefix `""`. */
export type Scope = ReadonlyMap<string, string>;

export const TOP_SCOPE: Scope = new Map([["xml", "http://www.w3.org/XML/1998/namespace"]]);

export const prefixOf = (name: string): string => name.slice(0, Math.max(name.indexOf(":"), 0));

const withPrefix = (prefix: string, name: string): string =>
  (prefix && `${prefix}:`) + name.slice(name.indexOf(":") + 1);

export const isDeclaration = (name: string): boolean => name === "xmlns" || name.startsWith("xmlns:");

export function scopeWith(outer: Scope, declarations: readonly [name: string, uri: string][]): Scope {
  if (declarations.length === 0) return outer;
  return new Map([
    ...outer,
    ...declarations.map(([name, uri]) => [name.slice("xmlns:".length), uri] as const),
  ]);
}

/** `likely` are the prefixes that names like it have in the document, best first. */
export function nameToWrite(
  shown: string,
  likely: readonly string[],
  isAttribute: boolean,
  scope: Scope,
  namespaces: Options["namespaces"],
): string {
  if (isDeclaration(shown)) return shown;
  if (namespaces === "strip") {
    const prefix = likely.find((each) => each === "" || scope.has(each));
    return prefix && !shown.includes(":") ? withPrefix(prefix, shown) : shown;
  }
  if (typeof namespaces !== "object") return shown;
  const own = prefixOf(shown);
  // An attribute without a prefix is in no namespace, unless others like it say otherwise.
  const isPlain = isAttribute && own === "";
  const readsRight = (prefix: string): boolean => {
    if (isAttribute && prefix === "") return isPlain;
    const uri = scope.get(prefix);
    return uri !== undefined && Object.hasOwn(namespaces, uri)
      ? namespaces[uri] === own
      : prefix === own && (uri !== undefined || own === "");
  };
  const candidates = [...likely, ...(isPlain || scope.has(own) ? [own] : []), ...scope.keys()];
  return withPrefix(candidates.find(readsRight) ?? own, shown);
}
