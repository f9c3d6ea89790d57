// A tree as XPath sees it: with parents, siblings, namespaces and joined text. The tree itself is not touched.
import type { IDomFacade } from "fontoxpath";
import { type Descent, descend } from "../surface/descend.js";
import {
  type CommentNode,
  describe,
  type InstructionNode,
  isRecord,
  type LosslessDocument,
  type LosslessElement,
  type LosslessNode,
  type OrderedElement,
} from "../surface/utilities.js";
import { isDeclaration, OUTERMOST_SCOPE, type Scope, scopeWithin, splitName } from "./namespaces.js";

export type Tree = OrderedElement | LosslessElement | LosslessDocument;

export const enum NodeType {
  Element = 1,
  Attribute = 2,
  Text = 3,
  Instruction = 7,
  Comment = 8,
  Document = 9,
}

const NONE: DomNode[] = [];

export class DomNode {
  /** Among the parent's children. */
  index = 0;
  children = NONE;
  attributes = NONE;
  data = "";
  nodeName = "";
  localName = "";
  prefix: string | null = null;
  namespaceURI: string | null = null;

  constructor(
    readonly nodeType: NodeType,
    readonly parent: DomNode | null,
    /** The tree's own node; text and attributes have none. */
    readonly source?: Tree | CommentNode | InstructionNode,
  ) {}

  get name(): string {
    return this.nodeName;
  }

  get target(): string {
    return this.nodeName;
  }

  get value(): string {
    return this.data;
  }
}

/** A record may use a prefix that was declared outside it. Such names match by the prefix alone. */
export const standInUri = (prefix: string): string => `urn:xmltape:unbound:${prefix}`;

const isElement = (node: unknown): node is OrderedElement | LosslessElement =>
  isRecord(node) &&
  typeof node.name === "string" &&
  isRecord(node.attributes) &&
  Array.isArray(node.children);

export class Dom {
  /** Where an expression starts: the element or the document that was given. */
  readonly context: DomNode;
  /** The first meaning of each prefix in document order; under `""`, that of the first unprefixed element. */
  readonly prefixes = new Map<string, string>();
  private readonly unbound: DomNode[] = [];

  /** `assumed` gives the meaning of prefixes that the tree uses and does not declare. */
  constructor(tree: Tree, assumed?: ReadonlyMap<string, string>) {
    const isDocument = isRecord(tree) && tree.type === "document" && Array.isArray(tree.children);
    if (!isDocument && !isElement(tree)) {
      throw new TypeError(`xpath() takes a tree in the ordered or lossless shape, not ${describe(tree)}`);
    }
    const document = new DomNode(NodeType.Document, null, tree);
    descend(this.addChildren(document, isDocument ? tree.children : [tree], OUTERMOST_SCOPE));
    this.context = isDocument ? document : document.children[0];
    for (const node of this.unbound) {
      const prefix = node.prefix as string;
      node.namespaceURI = assumed?.get(prefix) ?? this.prefixes.get(prefix) ?? standInUri(prefix);
    }
  }

  /** Whether a name has this prefix where nothing declares it. */
  leavesUndeclared(prefix: string): boolean {
    return this.unbound.some((node) => node.prefix === prefix);
  }

  private *addChildren(parent: DomNode, nodes: readonly unknown[], scope: Scope): Descent {
    parent.children = [];
    for (const node of nodes) {
      if (!isElement(node)) {
        addLeaf(parent, node as LosslessNode);
        continue;
      }
      const element = append(parent, NodeType.Element, node);
      const inner = this.describeElement(element, node, scope);
      yield [node, this.addChildren(element, node.children, inner)];
    }
  }

  private describeElement(element: DomNode, source: OrderedElement | LosslessElement, outer: Scope): Scope {
    const scope = scopeWithin(outer, source.attributes);
    this.setName(element, source.name, scope, source.uri);
    element.attributes = [];
    for (const [name, value] of Object.entries(source.attributes)) {
      if (isDeclaration(name)) {
        if (name !== "xmlns") this.notePrefix(splitName(name)[1], value);
        continue;
      }
      const attribute = new DomNode(NodeType.Attribute, element);
      attribute.data = String(value);
      this.setName(attribute, name, scope, name.includes(":") ? undefined : "");
      element.attributes.push(attribute);
    }
    return scope;
  }

  private setName(node: DomNode, name: string, scope: Scope, knownUri: string | undefined): void {
    const [prefix, localName] = splitName(name);
    const uri = knownUri ?? scope[prefix] ?? "";
    node.nodeName = name;
    node.localName = localName;
    node.prefix = prefix || null;
    node.namespaceURI = uri || null;
    if (prefix && !uri) this.unbound.push(node);
    else if (prefix || node.nodeType === NodeType.Element) this.notePrefix(prefix, uri);
  }

  private notePrefix(prefix: string, uri: string): void {
    if (!this.prefixes.has(prefix)) this.prefixes.set(prefix, uri);
  }
}

function append(parent: DomNode, type: NodeType, source?: DomNode["source"]): DomNode {
  const node = new DomNode(type, parent, source);
  node.index = parent.children.push(node) - 1;
  return node;
}

function addText(parent: DomNode, text: string): void {
  if (text === "" || parent.nodeType === NodeType.Document) return;
  const last = parent.children.at(-1);
  (last?.nodeType === NodeType.Text ? last : append(parent, NodeType.Text)).data += text;
}

function addLeaf(parent: DomNode, node: LosslessNode): void {
  if (typeof node === "string") addText(parent, node);
  else if (node?.type === "cdata") addText(parent, node.value);
  else if (node?.type === "reference") addText(parent, `&${node.name};`);
  else if (node?.type === "comment") append(parent, NodeType.Comment, node).data = node.value;
  else if (node?.type === "instruction") {
    Object.assign(append(parent, NodeType.Instruction, node), { nodeName: node.target, data: node.value });
  } else if (node?.type !== "declaration" && node?.type !== "doctype") {
    throw new TypeError(`${describe(node)} is not a node of the ordered or lossless shape`);
  }
}

const sibling = (node: DomNode, step: number): DomNode | null =>
  node.nodeType === NodeType.Attribute ? null : (node.parent?.children[node.index + step] ?? null);

export const FACADE: IDomFacade = {
  getAllAttributes: (node: DomNode) => node.attributes,
  getAttribute: (node: DomNode, name: string) =>
    node.attributes.find((attribute) => attribute.nodeName === name)?.data ?? null,
  getChildNodes: (node: DomNode) => node.children,
  getData: (node: DomNode) => node.data,
  getFirstChild: (node: DomNode) => node.children[0] ?? null,
  getLastChild: (node: DomNode) => node.children.at(-1) ?? null,
  getNextSibling: (node: DomNode) => sibling(node, 1),
  getParentNode: (node: DomNode) => node.parent,
  getPreviousSibling: (node: DomNode) => sibling(node, -1),
};
