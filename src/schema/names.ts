// The namespaces and the keys that have a meaning of their own, and prefixes in scope.

export const XSD = "http://www.w3.org/2001/XMLSchema";
export const XSI = "http://www.w3.org/2001/XMLSchema-instance";
export const XML = "http://www.w3.org/XML/1998/namespace";

export const TEXT = "#text";
export const CHILDREN = "#children";
/** The key of the elements that a wildcard admits. */
export const ANY = "#any";
export const TYPE = "@xsi:type";
export const NIL = "@xsi:nil";
/** The key under which a parent has the attributes of those children whose values are no objects. */
export const ATTRIBUTES = "#attributes";

/** These say where a schema is, or that an element is not nil. They are no content, so their keys are not enumerable. */
export const HINTS: readonly string[] = ["@xsi:schemaLocation", "@xsi:noNamespaceSchemaLocation", NIL];

/** A child's key in `#attributes`. One in an array has its index. */
export const childKey = (key: string, index?: number): string =>
  index === undefined ? key : `${key}[${index}]`;

export const prefixOf = (name: string): string => name.slice(0, Math.max(name.indexOf(":"), 0));

export const localOf = (name: string): string => name.slice(name.indexOf(":", 1) + 1);

/** A name with its namespace, in the notation `{uri}local`. */
export const expandedName = (uri: string, local: string): string => (uri === "" ? local : `{${uri}}${local}`);

export function splitExpanded(name: string): [uri: string, local: string] {
  const end = name.startsWith("{") ? name.lastIndexOf("}") : -1;
  return [name.slice(1, Math.max(end, 1)), name.slice(end + 1)];
}

/** The prefix that an attribute of this name declares, which is empty for the default namespace. */
export function declaredBy(attribute: string): string | undefined {
  if (attribute === "xmlns") return "";
  return attribute.startsWith("xmlns:") ? attribute.slice(6) : undefined;
}

let lastVersion = 0;

/** The prefixes in scope. */
export class Bindings {
  readonly uris: Map<string, string> = new Map();
  /** It changes with the bindings, and no two of them ever have the same. */
  version: number = ++lastVersion;
  /** The depth of the innermost element that declares any. */
  private innermost = -1;
  private readonly hidden: { prefix: string; uri: string | undefined; depth: number }[] = [];

  constructor() {
    this.uris.set("", "").set("xml", XML);
  }

  declare(prefix: string, uri: string, depth: number): void {
    this.hidden.push({ prefix, uri: this.uris.get(prefix), depth });
    this.uris.set(prefix, uri);
    this.innermost = depth;
    this.version = ++lastVersion;
  }

  /** Forgets what the element at this depth has declared. */
  leave(depth: number): void {
    if (this.innermost >= depth) this.undo(depth);
  }

  private undo(depth: number): void {
    const { hidden, uris } = this;
    this.version = ++lastVersion;
    while (this.innermost >= depth) {
      const { prefix, uri } = hidden[hidden.length - 1];
      if (uri === undefined) uris.delete(prefix);
      else uris.set(prefix, uri);
      hidden.pop();
      this.innermost = hidden.at(-1)?.depth ?? -1;
    }
  }
}
