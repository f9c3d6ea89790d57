import type { DoctypeNode, LosslessNode } from "../../nodes.js";
import { CONTROLS, referenceTo } from "../guard.js";
import type { Serializer } from "../serializer.js";
import { toText } from "../values.js";
import { Builder, type BuilderValue } from "./base.js";
import type { BuilderOptions, Draft } from "./draft.js";

/** The internal subset. Models and definitions are DTD syntax, and are checked as such. */
export class DoctypeBuilder<Parent = unknown> extends Builder<Parent> {
  constructor(
    draft: Draft,
    parent: Parent,
    private readonly node: DoctypeNode,
  ) {
    super(draft, parent, "");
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
    const out = this.draft.trial("");
    const twice = (character: string): string => `&#38;#${character.charCodeAt(0)};`;
    let literal = (toText(text, out) ?? "").replace(/[&<>\r]/g, twice).replace(/["%]/g, referenceTo);
    if (out.guard.keepsControls) literal = literal.replace(CONTROLS, twice);
    return this.declare("ENTITY", name, `"${literal}"`);
  }

  /** Any other declarations, such as notations and parameter entities, as they are written in a DTD. */
  markup(declarations: string): this {
    const { draft } = this;
    const added = toText(declarations, this.draft.trial("")) ?? "";
    const subset = (this.node.subset ?? "") + added;
    if (!draft.accepts("", added)) {
      const others = draft.tree.children.filter((node) => node !== this.node);
      draft.trialAfter(others, "").doctype({ ...this.node, subset });
    }
    this.node.subset = subset;
    return this;
  }

  toString(options: BuilderOptions = {}): string {
    return this.draft.write(options, [this.node]);
  }

  protected add(_node: LosslessNode, written: Serializer): this {
    return this.markup(written.take());
  }

  private declare(keyword: string, name: string, rest: string): this {
    this.draft.trial("").open(name);
    return this.markup(`<!${keyword} ${name} ${rest}>`);
  }
}
