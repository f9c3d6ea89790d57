import type { DoctypeNode, LosslessNode } from "../../nodes.js";
import { CONTROLS, referenceTo } from "../markup/guard.js";
import type { Serializer } from "../markup/serializer.js";
import { toText } from "../walkers/values.js";
import { Builder, type BuilderValue } from "./base.js";
import type { BuilderOptions, Draft } from "./draft.js";

/**
 * Builds the DOCTYPE's internal subset. Content models and attribute definitions are given in DTD syntax, and are
 * checked.
 */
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
    // A reader expands character references in an entity's value when it is declared, and parses the result again when
    // it is used. So the characters that matter at the second step are escaped twice.
    const out = this.draft.scratchSerializer("");
    const twice = (character: string): string => `&#38;#${character.charCodeAt(0)};`;
    let literal = (toText(text, out) ?? "").replace(/[&<>\r]/g, twice).replace(/["%]/g, referenceTo);
    if (out.guard.keepsControls) literal = literal.replace(CONTROLS, twice);
    return this.declare("ENTITY", name, `"${literal}"`);
  }

  /** Any other declarations, such as notations and parameter entities, as they are written in a DTD. */
  markup(declarations: string): this {
    const { draft } = this;
    const added = toText(declarations, this.draft.scratchSerializer("")) ?? "";
    const subset = (this.node.subset ?? "") + added;
    if (!draft.accepts("", added)) {
      const others = draft.tree.children.filter((node) => node !== this.node);
      draft.scratchSerializerAfter(others, "").doctype({ ...this.node, subset });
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
    this.draft.scratchSerializer("").open(name);
    return this.markup(`<!${keyword} ${name} ${rest}>`);
  }
}
