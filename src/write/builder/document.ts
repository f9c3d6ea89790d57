import type { DoctypeNode, LosslessDocument, LosslessElement, LosslessNode } from "../../nodes.js";
import type { Options } from "../../options/types.js";
import type { Declaration } from "../markup/prolog.js";
import { declarationOption } from "../plan.js";
import { Builder } from "./base.js";
import { DoctypeBuilder } from "./doctype.js";
import { type BuilderOptions, Draft } from "./draft.js";
import { type BuilderAttributes, ElementBuilder, newElement } from "./element.js";

/** Starts a document, and returns the builder of its root element. The options are those of `end`, set early. */
export function document(
  rootName: string,
  attributes?: BuilderAttributes,
  options: BuilderOptions = {},
): DocumentBuilder {
  return new DocumentBuilder(rootName, attributes, options);
}

/** The root element, and the document around it. */
export class DocumentBuilder extends ElementBuilder<DocumentBuilder> {
  constructor(rootName: string, attributes: BuilderAttributes | undefined, options: BuilderOptions) {
    const root = newElement(rootName);
    const draft = new Draft({ type: "document", children: [root] }, options);
    draft.scratchSerializer("").open(rootName);
    super(draft, undefined, "", root);
    this.addAttributes(attributes);
  }

  declaration(options: Exclude<Options["declaration"], boolean> = {}): this {
    const { version = "1.0", ...rest } = declarationOption(options) as Declaration;
    const node: LosslessNode = { type: "declaration", version, ...rest };
    this.draft.scratchSerializerAfter([node, ...this.draft.tree.children], "");
    this.draft.tree.children.unshift(node);
    return this;
  }

  /** Adds the DOCTYPE, and returns the builder of its internal subset. */
  doctype({ publicId, systemId }: Pick<DoctypeNode, "publicId" | "systemId"> = {}): DoctypeBuilder<this> {
    const node: DoctypeNode = { type: "doctype", name: this.node.name };
    if (publicId !== undefined) node.publicId = publicId;
    if (systemId !== undefined) node.systemId = systemId;
    const { children } = this.draft.tree;
    this.draft.scratchSerializerAfter(children, "").doctype(node);
    children.splice(children.indexOf(this.node), 0, node);
    return new DoctypeBuilder(this.draft, this, node);
  }

  /** The place for comments and instructions before the root element. */
  before(): OuterBuilder<this> {
    return new OuterBuilder(this.draft, this, this.node, "before");
  }

  /** The place for comments and instructions after the root element. */
  after(): OuterBuilder<this> {
    return new OuterBuilder(this.draft, this, this.node, "after");
  }

  /** The lossless document, not a copy. */
  override toJSON(): LosslessDocument {
    return this.draft.tree;
  }

  /** The whole document as XML. */
  override toString(options: BuilderOptions = {}): string {
    return this.end(options);
  }
}

export class OuterBuilder<Parent = unknown> extends Builder<Parent> {
  constructor(
    draft: Draft,
    parent: Parent,
    private readonly root: LosslessElement,
    private readonly side: "before" | "after",
  ) {
    super(draft, parent, "");
  }

  toString(options: BuilderOptions = {}): string {
    const { children } = this.draft.tree;
    const index = children.indexOf(this.root);
    return this.draft.write(
      options,
      this.side === "before" ? children.slice(0, index) : children.slice(index + 1),
    );
  }

  protected add(node: LosslessNode): this {
    const { children } = this.draft.tree;
    children.splice(this.side === "before" ? children.indexOf(this.root) : children.length, 0, node);
    return this;
  }
}
