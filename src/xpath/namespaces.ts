import type { Attributes } from "../surface/utilities.js";

/** The URI for each prefix; `""` is the default namespace. Outer bindings are inherited. */
export type Scope = Readonly<Record<string, string | undefined>>;

export const OUTERMOST_SCOPE: Scope = Object.assign(Object.create(null), {
  xml: "http://www.w3.org/XML/1998/namespace",
});

export function splitName(name: string): [prefix: string, localName: string] {
  const colon = name.indexOf(":");
  return colon > 0 ? [name.slice(0, colon), name.slice(colon + 1)] : ["", name];
}

export const isDeclaration = (attribute: string): boolean =>
  attribute === "xmlns" || attribute.startsWith("xmlns:");

/** The scope inside an element with these attributes. */
export function scopeWithin(outer: Scope, attributes: Attributes): Scope {
  let inner: Record<string, string> | undefined;
  for (const name of Object.keys(attributes)) {
    if (!isDeclaration(name)) continue;
    inner ??= Object.create(outer) as Record<string, string>;
    inner[name.slice("xmlns:".length)] = attributes[name];
  }
  return inner ?? outer;
}
