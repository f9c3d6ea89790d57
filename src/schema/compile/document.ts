// Reads one XSD or WSDL into a tree that knows its prefixes and its lines.
import { errorFrom, problemOf, text, XmlError } from "../../surface/errors.js";
import { EventKind, type EventReader, openEvents } from "../../surface/events.js";
import type { Point, Position } from "../../surface/utilities.js";
import { shown, shownLocation } from "../model/mismatches.js";
import { declaredBy, localOf, prefixOf, XML, XSD } from "../names.js";
import { tokensOf, trim } from "../values/codec.js";

export interface Node {
  uri: string;
  /** The local name. */
  name: string;
  attributes: Readonly<Record<string, string | undefined>>;
  /** Without annotations. */
  children: Node[];
  documentation: string | undefined;
  /** The URI of each prefix in scope. */
  scope: ReadonlyMap<string, string>;
  location: string | undefined;
  point: Point | undefined;
}

/** The compiler recurses on the nesting of elements, groups and derivations, so this bounds its stack. */
export const DEEPEST = 256;

const TOP_SCOPE = new Map<string, string>().set("", "").set("xml", XML);

export function refuse(
  { location, point }: Node,
  what: string,
  code: "invalid-schema" | "unsupported-schema" = "invalid-schema",
  advice: string[] = [],
): never {
  const file = location === undefined ? "" : ` in ${shownLocation(location)}`;
  throw errorFrom({
    code,
    what: [what + file],
    advice: advice.map((sentence) => [sentence]),
    point,
    shows: "point",
  });
}

export function unsupported(node: Node, what: string): never {
  refuse(node, `${what} is not supported`, "unsupported-schema");
}

/** Every attribute of XSD but those that hold values collapses its blanks. */
export function attribute(node: Node, name: string): string | undefined {
  const value = node.attributes[name];
  return value === undefined ? undefined : trim(value);
}

export const required = (node: Node, name: string): string =>
  attribute(node, name) ?? refuse(node, `<${node.name}> lacks its attribute "${name}"`);

export const isSet = (node: Node, name: string): true | undefined =>
  /^(?:true|1)$/.test(attribute(node, name) ?? "") || undefined;

const XSD_11_ELEMENTS =
  /^(?:assert|assertion|alternative|(?:defaultO|o)penContent|override|explicitTimezone)$/;
const XSD_11_ATTRIBUTES = ["defaultAttributes", "notNamespace", "notQName", "inheritable"];

/** The children of a node, which must all have one of these names. */
export function childrenOf(node: Node, allowed: readonly string[]): Node[] {
  for (const name of XSD_11_ATTRIBUTES) {
    if (name in node.attributes) unsupported(node, `The attribute "${name}" of XSD 1.1`);
  }
  for (const child of node.children) {
    if (child.uri === XSD && allowed.includes(child.name)) continue;
    if (XSD_11_ELEMENTS.test(child.name)) unsupported(child, `<${child.name}> of XSD 1.1`);
    refuse(child, `<${shown(child.name)}> cannot stand in <${node.name}>`);
  }
  return node.children;
}

/** Gathers the text of an annotation's documentation. */
class Annotation {
  private depth = 0;
  private isDocumentation = false;
  private all = "";
  /** Schemas after UN/CEFACT's rules, such as UBL, fill in a form, of which this field is the prose. */
  private definition = "";
  private isDefinition = false;

  open(local: string): void {
    if (this.depth++ === 0) this.isDocumentation = local === "documentation";
    this.isDefinition = local === "Definition";
    if (this.depth === 1) this.all += "\n";
  }

  text(piece: string): void {
    if (!this.isDocumentation) return;
    this.all += piece;
    if (this.isDefinition) this.definition += piece;
  }

  /** Returns false at the end of the annotation itself. */
  close(): boolean {
    this.isDefinition = false;
    return this.depth-- > 0;
  }

  get documentation(): string | undefined {
    const lines = (this.definition || this.all).split("\n").map((line) => tokensOf(line).join(" "));
    return lines.filter(Boolean).join("\n") || undefined;
  }
}

function openNode(events: EventReader, outer: Node["scope"], location: string | undefined): Node {
  const { name } = events;
  // The trees of a large schema stay in memory until a full collection, which a stream may never cause. So the
  // numbers are made small integers, and the strings copies that do not hold on to the text around them.
  const { line, column, offset } = (events.position as Position).start;
  const point = { line: line | 0, column: column | 0, offset: offset | 0 };
  const attributes: Record<string, string> = JSON.parse(JSON.stringify(events.takeAttributes()));
  let own: Map<string, string> | undefined;
  for (const [key, uri] of Object.entries(attributes)) {
    const prefix = declaredBy(key);
    if (prefix !== undefined) own = (own ?? new Map(outer)).set(prefix, uri);
  }
  const scope = own ?? outer;
  const uri = scope.get(prefixOf(name)) as string;
  return {
    uri,
    name: localOf(name),
    attributes,
    children: [],
    documentation: undefined,
    scope,
    location,
    point,
  };
}

function readTree(events: EventReader, location: string | undefined): Node {
  const open: Node[] = [];
  let closed: Node | undefined;
  let annotation: Annotation | undefined;
  while (events.step()) {
    for (let kind = events.next(); kind !== EventKind.None; kind = events.next()) {
      const parent = open.at(-1);
      if (kind === EventKind.Text) {
        annotation?.text(events.value);
      } else if (kind === EventKind.Open && annotation) {
        annotation.open(localOf(events.name));
      } else if (kind === EventKind.Open) {
        const node = openNode(events, parent?.scope ?? TOP_SCOPE, location);
        if (open.length > DEEPEST) unsupported(node, `Nesting more than ${DEEPEST} levels deep`);
        if (parent && node.uri === XSD && node.name === "annotation") {
          annotation = new Annotation();
        } else {
          parent?.children.push(node);
          open.push(node);
        }
      } else if (kind === EventKind.Close && !annotation) {
        closed = open.pop() as Node;
        // An array that has grown has room to spare, and its copy has none.
        if (closed.children.length > 0) closed.children = closed.children.slice();
      } else if (kind === EventKind.Close && annotation && !annotation.close()) {
        (parent as Node).documentation ??= annotation.documentation;
        annotation = undefined;
      }
    }
  }
  return closed as Node;
}

export function readDocument(input: unknown, location: string | undefined): Node {
  const events = openEvents({ namespaces: "resolve" }, { positions: true });
  try {
    events.write(input);
    events.end();
    return readTree(events, location);
  } catch (error) {
    if (!(error instanceof XmlError) || location === undefined || error.code.endsWith("-schema")) throw error;
    // Among many files, a line says little without the name of its file. No option of reading applies here.
    const problem = problemOf(error);
    throw errorFrom({ ...problem, what: text`${problem.what} in ${shownLocation(location)}`, advice: [] });
  } finally {
    events.release();
  }
}
