// Namespaces as the original resolves them: more laxly than the standard, and for attributes too.

const RESERVED: readonly [string, string][] = [
  ["xml", "http://www.w3.org/XML/1998/namespace"],
  ["xmlns", "http://www.w3.org/2000/xmlns/"],
];

export interface QualifiedAttribute {
  name: string;
  value: string;
  prefix: string;
  local: string;
  uri: string;
}

const partsOf = (name: string): string[] => (name.includes(":") ? name.split(":") : ["", name]);
const attributePartsOf = (name: string): string[] => (name === "xmlns" ? [name, ""] : partsOf(name));

export class Namespaces {
  private readonly uris = new Map<string, string | undefined>(RESERVED);
  /** What each binding hides, to put back when its element ends. */
  private readonly hidden: [depth: number, prefix: string, uri: string | undefined][] = [];

  /** Reading goes on if `complain` returns. */
  constructor(private readonly complain: (problem: string) => void) {}

  /** Acts on an attribute if it is a declaration. */
  declare(name: string, uri: string, depth: number): void {
    if (!name.startsWith("xmlns")) return;
    const [prefix, declared] = attributePartsOf(name);
    if (prefix !== "xmlns") return;
    const required = RESERVED.find(([reserved]) => reserved === declared)?.[1] ?? uri;
    if (uri !== required) this.complain(`${declared}: prefix must be bound to ${required}\nActual: ${uri}`);
    this.hidden.push([depth, declared, this.uris.get(declared)]);
    this.uris.set(declared, uri);
  }

  leave(depth: number): void {
    const { hidden } = this;
    while (hidden.at(-1)?.[0] === depth) {
      const [, prefix, uri] = hidden[hidden.length - 1];
      this.uris.set(prefix, uri);
      hidden.pop();
    }
  }

  ofElement(name: string): { uri: string; local: string } {
    const [prefix, local] = partsOf(name);
    return { uri: this.uriOf(prefix, name), local };
  }

  ofAttribute(name: string, value: string): QualifiedAttribute {
    const [prefix, local] = attributePartsOf(name);
    return { name, value, prefix, local, uri: prefix && this.uriOf(prefix, prefix) };
  }

  /** An unbound prefix stands in for its URI. */
  private uriOf(prefix: string, culprit: string): string {
    const uri = this.uris.get(prefix);
    if (prefix && !uri) this.complain(`Unbound namespace prefix: ${JSON.stringify(culprit)}`);
    return uri || prefix;
  }
}
