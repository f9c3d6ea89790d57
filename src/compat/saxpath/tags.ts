import { type Attributes, setKey } from "../../surface/utilities.js";
import { isDeclaration, type Scope, splitName } from "../../xpath/namespaces.js";

export interface QualifiedName {
  name: string;
  prefix: string;
  local: string;
  uri: string;
}

export interface QualifiedAttribute extends QualifiedName {
  value: string;
}

/** With the option `xmlns`, a tag and its attributes are qualified. */
export interface Tag extends Partial<QualifiedName> {
  name: string;
  attributes: Record<string, string | QualifiedAttribute>;
  isSelfClosing: boolean;
  ns?: Scope;
}

const XMLNS = "http://www.w3.org/2000/xmlns/";

export const attributeValue = (attribute: string | QualifiedAttribute): string =>
  typeof attribute === "string" ? attribute : attribute.value;

export function upperCased(attributes: Attributes): Attributes {
  return Object.fromEntries(Object.entries(attributes).map(([name, value]) => [name.toUpperCase(), value]));
}

export function qualify(tag: Tag, ns: Scope): Tag {
  const attributes: Tag["attributes"] = {};
  for (const [name, value] of Object.entries(tag.attributes)) {
    const [prefix, local] = name === "xmlns" ? [name, ""] : splitName(name);
    const uri = isDeclaration(name) ? XMLNS : prefix && (ns[prefix] ?? "");
    setKey(attributes, name, { name, value: attributeValue(value), prefix, local, uri });
  }
  const [prefix, local] = splitName(tag.name);
  return { ...tag, attributes, ns, prefix, local, uri: ns[prefix] ?? "" };
}
