// Undoes the `namespaces` option: gives a name from the value the prefix that it needs in the document.
import type { Options } from "../surface/utilities.js";

export const XSI = "http://www.w3.org/2001/XMLSchema-instance";

export const prefixOf = (name: string): string => name.slice(0, Math.max(name.indexOf(":"), 0));

const withPrefix = (prefix: string, name: string): string =>
  (prefix && `${prefix}:`) + name.slice(name.indexOf(":") + 1);

export const isDeclaration = (name: string): boolean => name === "xmlns" || name.startsWith("xmlns:");

/**
 * The namespace declarations in force where the editor is writing. The default namespace has the prefix `""`.
 * Entering an element costs only its own declarations, and no question searches them all, so that a document with
 * thousands of declarations is edited in linear time.
 */
export class NamespaceScope {
  private readonly uris = new Map<string, string>();
  private readonly prefixesByUri = new Map<string, Set<string>>();
  /** For each open element, the declarations that its own have hidden. */
  private readonly hidden: [prefix: string, uri: string | undefined][][] = [];
  /** The map of the `namespaces` option, in both directions. */
  private readonly mappedPrefixes: Map<string, string>;
  private readonly mappedUris = new Map<string, string[]>();

  constructor(private readonly namespaces: Options["namespaces"]) {
    this.mappedPrefixes = new Map(typeof namespaces === "object" ? Object.entries(namespaces) : []);
    for (const [uri, prefix] of this.mappedPrefixes)
      if (!this.mappedUris.get(prefix)?.push(uri)) this.mappedUris.set(prefix, [uri]);
    this.bind("xml", "http://www.w3.org/XML/1998/namespace");
  }

  /** Goes into an element that has these `xmlns` attributes. */
  enter(declarations: readonly [name: string, uri: string][]): void {
    this.hidden.push(
      declarations.map(([name, uri]) => {
        const prefix = name.slice("xmlns:".length);
        return [prefix, this.bind(prefix, uri)];
      }),
    );
  }

  leave(): void {
    for (const [prefix, uri] of this.hidden.pop()?.reverse() ?? []) this.bind(prefix, uri);
  }

  uriOf(prefix: string): string | undefined {
    return this.uris.get(prefix);
  }

  /** A prefix that stands for this namespace, other than that of the default namespace. */
  prefixFor(uri: string): string | undefined {
    for (const prefix of this.prefixesByUri.get(uri) ?? []) if (prefix) return prefix;
    return undefined;
  }

  /** The name to write so that it is read as `shown`. `likely` are the prefixes of similar names, best first. */
  nameToWrite(shown: string, likely: readonly string[], isAttribute: boolean): string {
    if (isDeclaration(shown)) return shown;
    if (this.namespaces === "strip") {
      const prefix = likely.find((each) => each === "" || this.uris.has(each));
      return prefix && !shown.includes(":") ? withPrefix(prefix, shown) : shown;
    }
    if (typeof this.namespaces !== "object") return shown;
    const wanted = prefixOf(shown);
    const fits = (prefix: string): boolean =>
      // The default namespace does not apply to attributes, so the map leaves one without a prefix alone.
      isAttribute && prefix === "" ? wanted === "" : this.shownPrefix(prefix) === wanted;
    const isInForce = this.uris.has(wanted) || (isAttribute && wanted === "");
    const candidates = [...likely, ...(isInForce ? [wanted] : []), ...this.prefixesShownAs(wanted)];
    return withPrefix(candidates.find(fits) ?? wanted, shown);
  }

  /** The prefix that the reader shows for a written one, as in assembly/transform/renaming.ts. */
  private shownPrefix(written: string): string | undefined {
    const uri = this.uris.get(written) ?? (written === "" ? "" : undefined);
    if (uri === undefined) return undefined;
    const mapped = this.mappedPrefixes.get(uri);
    if (mapped !== undefined || uri === "") return mapped ?? "";
    let free = written;
    while (this.mappedUris.has(free)) free += "_";
    return free;
  }

  /** The few written prefixes that the reader may show as `shown`: by the map, or by adding underscores. */
  private *prefixesShownAs(shown: string): Generator<string> {
    for (const uri of this.mappedUris.get(shown) ?? []) {
      // One may be the default namespace's, which an attribute cannot take, so two are enough.
      const [first, second] = this.prefixesByUri.get(uri) ?? [];
      for (const prefix of [first, second]) if (prefix !== undefined) yield prefix;
    }
    for (let end = shown.length; shown[end - 1] === "_"; ) yield shown.slice(0, --end);
  }

  /** Returns the namespace that the prefix had before. */
  private bind(prefix: string, uri: string | undefined): string | undefined {
    const { uris, prefixesByUri } = this;
    const previous = uris.get(prefix);
    if (previous === uri) return previous;
    if (previous !== undefined) prefixesByUri.get(previous)?.delete(prefix);
    if (uri === undefined) {
      uris.delete(prefix);
    } else {
      uris.set(prefix, uri);
      prefixesByUri.set(uri, (prefixesByUri.get(uri) ?? new Set<string>()).add(prefix));
    }
    return previous;
  }
}
