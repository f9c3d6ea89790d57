import type { DoctypeNode, LosslessDocument, LosslessElement, LosslessNode } from "../../nodes.js";
import type { Options } from "../../options/types.js";
import { declarationOption } from "../plan.js";
import type { Declaration } from "../prolog.js";
import { Builder, type BuilderOptions, trialAfter, writePart } from "./base.js";
import { DoctypeBuilder } from "./doctype.js";
import { ElementBuilder, newElement } from "./element.js";

/** Starts a document, and returns the builder of its root element. */
export function document(rootName: string): DocumentBuilder {
  return new DocumentBuilder(rootName);
}

/** The root element, and the document around it. */
export class DocumentBuilder extends ElementBuilder<DocumentBuilder> {
  constructor(rootName: string) {
    const root = newElement(rootName, "");
    super({ type: "document", children: [root] }, undefined, "", root);
  }

  declaration(options: Exclude<Options["declaration"], boolean> = {}): this {
    const { version = "1.0", ...rest } = declarationOption(options) as Declaration;
    const node: LosslessNode = { type: "declaration", version, ...rest };
    trialAfter([node, ...this.tree.children], "");
    this.tree.children.unshift(node);
    return this;
  }

  /** Adds the DOCTYPE, and returns the builder of its internal subset. */
  doctype({ publicId, systemId }: Pick<DoctypeNode, "publicId" | "systemId"> = {}): DoctypeBuilder<this> {
    const node: DoctypeNode = { type: "doctype", name: this.node.name };
    if (publicId !== undefined) node.publicId = publicId;
    if (systemId !== undefined) node.systemId = systemId;
    const { children } = this.tree;
    trialAfter(children, "").doctype(node);
    children.splice(children.indexOf(this.node), 0, node);
    return new DoctypeBuilder(this.tree, this, node);
  }

  /** The place for comments and instructions before the root element. */
  before(): OuterBuilder<this> {
    return new OuterBuilder(this.tree, this, this.node, "before");
  }

  /** The place for comments and instructions after the root element. */
  after(): OuterBuilder<this> {
    return new OuterBuilder(this.tree, this, this.node, "after");
  }

  /** The lossless document, not a copy. */
  override toJSON(): LosslessDocument {
    return this.tree;
  }

  /** The whole document as XML. */
  override toString(options: BuilderOptions = {}): string {
    return this.end(options);
  }
}

export class OuterBuilder<Parent = unknown> extends Builder<Parent> {
  constructor(
    tree: LosslessDocument,
    parent: Parent,
    private readonly root: LosslessElement,
    private readonly side: "before" | "after",
  ) {
    super(tree, parent, "");
  }

  toString(options: BuilderOptions = {}): string {
    const { children } = this.tree;
    const index = children.indexOf(this.root);
    return writePart(this.side === "before" ? children.slice(0, index) : children.slice(index + 1), options);
  }

  protected add(node: LosslessNode): this {
    const { children } = this.tree;
    children.splice(this.side === "before" ? children.indexOf(this.root) : children.length, 0, node);
    return this;
  }
}
