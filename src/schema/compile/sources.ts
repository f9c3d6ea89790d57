// Gathers the top-level definitions of a schema and of all that it includes, imports or redefines.
import { shown, shownLocation } from "../model/mismatches.js";
import { expandedName, localOf, prefixOf, XML, XSD } from "../names.js";
import { attribute, childrenOf, type Node, readDocument, refuse, required, unsupported } from "./document.js";

/** Gives the document at a location, or undefined. `reference` is the location as the schema spells it. */
export type Loader = (location: string, reference: string) => unknown;

/** One `<schema>`, as it is used. One without a namespace is a source for each namespace that includes it. */
export interface Source {
  root: Node;
  target: string;
  /** It took its namespace from the schema that includes it, and so do the names that it refers to. */
  isChameleon: boolean;
  /** The imported schema that it is, or is included in. */
  imported: Node | undefined;
}

/** Where a node stands. */
export interface Site {
  source: Source;
  /** Inside a redefinition, the name that it redefines stands for the earlier definition. */
  redefines?: { key: string; earlier: Definition };
}

export interface Definition extends Site {
  node: Node;
}

export type Space = "type" | "element" | "attribute" | "group" | "attributeGroup";

const DEFINITIONS = ["simpleType", "complexType", "element", "attribute", "group", "attributeGroup"];
const REFERENCES = ["include", "import", "redefine"];
const WSDL = ["http://schemas.xmlsoap.org/wsdl/", "http://www.w3.org/ns/wsdl"];
/** A loader may answer every location, and links between folders may lead on for ever. */
const MOST_DOCUMENTS = 10_000;

/** Schemas import these attributes from the W3C's site, or from nowhere. */
const XML_SCHEMA = `<schema xmlns="${XSD}" targetNamespace="${XML}">
<attribute name="lang" type="token"/><attribute name="base" type="anyURI"/><attribute name="id" type="ID"/>
<attribute name="space"><simpleType><restriction base="NCName">
<enumeration value="default"/><enumeration value="preserve"/></restriction></simpleType></attribute>
<attributeGroup name="specialAttrs"><attribute ref="xml:base"/><attribute ref="xml:lang"/>
<attribute ref="xml:space"/><attribute ref="xml:id"/></attributeGroup></schema>`;

/** A scheme has two letters or more, unlike a drive. */
export const isUrl = (location: string): boolean => /^[a-z][a-z\d+.-]+:/i.test(location);

function resolveLocation(reference: string, base = ""): string {
  if (isUrl(reference)) return reference;
  if (/^[a-z][a-z\d+.-]+:\/\//i.test(base)) return new URL(reference, base).href;
  const folder = /^(?:[a-z]:)?[/\\]/i.test(reference) ? "" : base.replace(/[^/\\]*$/, "");
  const steps: string[] = [];
  for (const step of (folder + reference).split(/[/\\]/)) {
    const last = steps.at(-1);
    if (step === ".." && last && last !== "..") steps.pop();
    else if (step !== ".") steps.push(step);
  }
  return steps.join("/");
}

/** The namespace and the local name that a qualified name in an attribute stands for. */
export function resolveName(node: Node, { source }: Site, name: string): [uri: string, local: string] {
  const uri =
    node.scope.get(prefixOf(name)) ?? refuse(node, `The prefix of "${shown(name)}" is not declared`);
  return [uri === "" && source.isChameleon ? source.target : uri, localOf(name)];
}

const keyOf = (space: Space, uri: string, local: string): string => `${space} ${expandedName(uri, local)}`;

const spaceOf = ({ name }: Node): Space => (name.endsWith("Type") ? "type" : (name as Space));

/** Equal for two definitions that are spelt alike, as copies of one file are. */
const spellingOf = ({ name, attributes, children }: Node): string =>
  JSON.stringify([name, Object.entries(attributes).sort()]) + children.map(spellingOf).join() + name;

export class Sources {
  readonly definitions: Map<string, Definition> = new Map();
  readonly sources: Source[] = [];
  /** Those of the document that is compiled: one for an XSD, and any number for a WSDL. */
  readonly entries: Source[] = [];
  private readonly documents = new Map<string, Node | undefined>();
  private readonly visited = new Map<Node, Set<string>>();
  /** Work that is put off, so that a long chain of includes needs no stack. */
  private readonly pending: (() => void)[] = [];
  private readonly redefinitions: Definition[] = [];
  private readonly failedImports: Node[] = [];

  constructor(
    input: unknown,
    location: string | undefined,
    private readonly load: Loader | undefined,
  ) {
    const root = readDocument(input, location);
    if (location !== undefined)
      this.documents.set(isUrl(location) ? location : resolveLocation(location), root);
    this.addDocument(root, true);
    for (const work of this.pending) work();
    // What a redefined schema itself redefines was found later, and must be applied first.
    for (const definition of this.redefinitions.reverse()) this.redefine(definition);
    if (!this.has(XML)) this.addDocument(readDocument(XML_SCHEMA, undefined), false);
    for (const node of this.failedImports)
      if (!this.has(attribute(node, "namespace") ?? "")) this.notFound(node);
  }

  /** The definition that a name in a node's attribute refers to. */
  find(space: Space, node: Node, site: Site, name: string): Definition {
    const [uri, local] = resolveName(node, site, name);
    const key = keyOf(space, uri, local);
    // The type of an element inside a redefinition is the new one, unlike its base.
    if (site.redefines?.key === key && !/^(?:element|attribute)$/.test(node.name))
      return site.redefines.earlier;
    const definition = this.definitions.get(key);
    if (definition) return definition;
    const reason =
      this.has(uri) || uri === "" ? "" : ": no schema of its namespace is loaded by any <import>";
    refuse(node, `The ${space} ${shown(expandedName(uri, local))} is not defined${reason}`);
  }

  private has(namespace: string): boolean {
    return namespace === XSD || this.sources.some(({ target }) => target === namespace);
  }

  private addDocument(root: Node, isEntry: boolean): void {
    if (root.uri === XSD && root.name === "schema") {
      this.addSchema(root, attribute(root, "targetNamespace") ?? "", isEntry, isEntry ? undefined : root);
    } else if (!WSDL.includes(root.uri)) {
      if (root.name === "schema" && root.uri.endsWith("/XMLSchema")) unsupported(root, "A draft of XSD");
      refuse(root, `Expected an XSD or a WSDL, and found <${shown(root.name)}>`);
    } else if (this.isFirstVisit(root, "")) {
      for (const child of root.children.filter(({ uri }) => uri === root.uri)) {
        const schemas = child.name === "types" ? child.children.filter(({ uri }) => uri === XSD) : [];
        for (const schema of schemas.filter(({ name }) => name === "schema"))
          this.addDocument(schema, isEntry);
        const imports = schemas.filter(({ name }) => name === "import");
        for (const node of child.name === "import" || child.name === "include" ? [child] : imports) {
          this.pending.push(() => this.addDocument(this.fetch(node) ?? this.notFound(node), isEntry));
        }
      }
    }
  }

  private isFirstVisit(root: Node, target: string): boolean {
    const targets = this.visited.get(root) ?? new Set();
    this.visited.set(root, targets);
    return targets.size < targets.add(target).size;
  }

  private addSchema(root: Node, target: string, isEntry: boolean, imported: Node | undefined): void {
    if (!this.isFirstVisit(root, target)) return;
    const source = {
      root,
      target,
      imported,
      isChameleon: target !== (attribute(root, "targetNamespace") ?? ""),
    };
    this.sources.push(source);
    if (isEntry) this.entries.push(source);
    for (const node of childrenOf(root, [...DEFINITIONS, ...REFERENCES, "notation"])) {
      if (DEFINITIONS.includes(node.name)) this.define({ node, source });
      else if (node.name === "import") this.pending.push(() => this.addImport(node));
      else if (node.name !== "notation") this.pending.push(() => this.addInclude(node, source));
    }
  }

  private addImport(node: Node): void {
    const namespace = attribute(node, "namespace") ?? "";
    const reference = attribute(node, "schemaLocation");
    if (!reference || namespace === XSD || namespace === XML) return;
    const root = this.fetch(node);
    if (!root) {
      this.failedImports.push(node);
      return;
    }
    if (root.uri === XSD && (attribute(root, "targetNamespace") ?? "") !== namespace) {
      refuse(node, `"${shownLocation(reference)}" does not have the namespace for which it is imported`);
    }
    this.addDocument(root, false);
  }

  private addInclude(node: Node, source: Source): void {
    const root = this.fetch(node) ?? this.notFound(node);
    if (root.uri !== XSD || (attribute(root, "targetNamespace") ?? source.target) !== source.target) {
      refuse(
        node,
        `"${shownLocation(referenceIn(node))}" is no schema of the namespace into which it is included`,
      );
    }
    this.addSchema(root, source.target, false, source.imported);
    for (const child of childrenOf(node, node.name === "redefine" ? DEFINITIONS : [])) {
      this.redefinitions.push({ node: child, source });
    }
  }

  private fetch(node: Node): Node | undefined {
    const reference = referenceIn(node);
    const location = resolveLocation(reference, node.location);
    if (!this.documents.has(location)) {
      if (this.documents.size > MOST_DOCUMENTS) unsupported(node, `A schema of over ${MOST_DOCUMENTS} files`);
      const input = this.load?.(location, reference) ?? undefined;
      this.documents.set(location, input === undefined ? undefined : readDocument(input, location));
    }
    return this.documents.get(location);
  }

  private notFound(node: Node): never {
    const reference = referenceIn(node);
    const wanted = `"${shownLocation(reference)}", which is named by <${node.name}>`;
    if (!this.load) refuse(node, `The option "load" is needed to supply ${wanted}`);
    if (!isUrl(reference)) refuse(node, `Cannot load ${wanted}`);
    const advice = ["Save a copy, and put its relative path in place of the URL"];
    if (node.name === "import" && node.uri === XSD)
      advice.push("To leave this file as it is, write a schema that includes it and imports the copy");
    refuse(node, `Nothing is fetched from a URL, such as ${wanted}`, "invalid-schema", advice);
  }

  private define(definition: Definition): void {
    const { node, source } = definition;
    const name = required(node, "name");
    const key = keyOf(spaceOf(node), source.target, name);
    const first = this.definitions.get(key);
    const earlier = first?.node;
    // Where a namespace is imported from two places the first one counts, as it does for validators.
    if (first && source.imported && source.imported !== first.source.imported) return;
    if (!earlier) {
      this.definitions.set(key, definition);
    } else if (spellingOf(earlier) !== spellingOf(node)) {
      const file = earlier.location === undefined ? "" : ` of ${shownLocation(earlier.location)}`;
      refuse(
        node,
        `The ${spaceOf(node)} "${shown(name)}" of line ${earlier.point?.line}${file} is defined again`,
      );
    }
  }

  private redefine({ node, source }: Definition): void {
    const name = required(node, "name");
    const key = keyOf(spaceOf(node), source.target, name);
    const earlier = this.definitions.get(key) ?? refuse(node, `There is no "${shown(name)}" to redefine`);
    this.definitions.set(key, { node, source, redefines: { key, earlier } });
  }
}

const referenceIn = (node: Node): string => attribute(node, "location") ?? required(node, "schemaLocation");
