import type { DoctypeNode, LosslessDocument, LosslessNode } from "../../nodes.js";
import type { Serializer } from "../serializer.js";
import { toText } from "../values.js";
import { Builder, type BuilderOptions, type BuilderValue, trial, trialAfter, writePart } from "./base.js";

/** The internal subset. Models and definitions are DTD syntax, and are checked as such. */
export class DoctypeBuilder<Parent = unknown> extends Builder<Parent> {
  constructor(
    tree: LosslessDocument,
    parent: Parent,
    private readonly node: DoctypeNode,
  ) {
    super(tree, parent, "");
  }

  /** `<!ELEMENT name model>` */
  element(name: string, model: string): this {
    return this.declare("ELEMENT", name, model);
  }

  /** `<!ATTLIST element definitions>` */
  attributes(element: string, definitions: string): this {
    return this.declare("ATTLIST", element, definitions);
  }

  /** An entity that stands for this text, markup characters included. */
  entity(name: string, text: BuilderValue): this {
    // The value is read once when declared and again when used, so what matters then is escaped twice.
    const literal = (toText(text, trial("")) ?? "").replace(/[&<>\r"%]/g, (character) => {
      const reference = `#${character.charCodeAt(0)};`;
      return '"%'.includes(character) ? `&${reference}` : `&#38;${reference}`;
    });
    return this.declare("ENTITY", name, `"${literal}"`);
  }

  /** Any other declarations, such as notations and parameter entities, as they are written in a DTD. */
  markup(declarations: string): this {
    const subset = (this.node.subset ?? "") + (toText(declarations, trial("")) ?? "");
    const others = this.tree.children.filter((node) => node !== this.node);
    trialAfter(others, "").doctype({ ...this.node, subset });
    this.node.subset = subset;
    return this;
  }

  toString(options: BuilderOptions = {}): string {
    return writePart([this.node], options);
  }

  protected add(_node: LosslessNode, written: Serializer): this {
    return this.markup(written.take());
  }

  private declare(keyword: string, name: string, rest: string): this {
    trial("").open(name);
    return this.markup(`<!${keyword} ${name} ${rest}>`);
  }
}
