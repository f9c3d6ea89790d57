import { isName } from "../../names.js";
import type { LosslessDocument, LosslessElement, LosslessNode } from "../../nodes.js";
import { describe } from "../../options/validate.js";
import { toPlain, toText } from "../walkers/values.js";
import { Builder, type BuilderValue } from "./base.js";
import type { BuilderOptions, Draft } from "./draft.js";

export type BuilderAttributes = Readonly<Record<string, BuilderValue>> | ReadonlyMap<string, BuilderValue>;

export function newElement(name: string): LosslessElement {
  return { type: "element", name, attributes: {}, children: [], selfClosing: true };
}

export class ElementBuilder<Parent = unknown> extends Builder<Parent> {
  constructor(
    draft: Draft,
    parent: Parent | undefined,
    parentPath: string,
    protected readonly node: LosslessElement,
  ) {
    super(draft, parent, `${parentPath}/${node.name}`);
  }

  /** Adds a child element, and returns its builder. */
  element(name: string, attributes?: BuilderAttributes, text?: BuilderValue): ElementBuilder<this> {
    this.draft.scratchSerializer(this.path).open(name);
    const node = newElement(name);
    const child = new ElementBuilder(this.draft, this, this.path, node);
    child.addAttributes(attributes);
    child.text(text);
    this.add(node);
    return child;
  }

  attribute(name: string, value: BuilderValue): this {
    const { attributes } = this.node;
    const out = this.draft.scratchSerializer(this.path);
    const text = toText(value, out, name);
    if (text === undefined) return this;
    out.open(this.node.name);
    if (Object.hasOwn(attributes, name)) out.attribute(name, attributes[name]);
    out.attribute(name, text);
    // Assignment would lose an attribute called `__proto__`.
    Object.defineProperty(attributes, name, {
      value: text,
      enumerable: true,
      writable: true,
      configurable: true,
    });
    return this;
  }

  text(text: BuilderValue): this {
    const out = this.draft.scratchSerializer(this.path);
    const value = toText(text, out);
    if (!value) return this;
    out.text(value);
    const { children } = this.node;
    return this.add(typeof children.at(-1) === "string" ? children.pop() + value : value);
  }

  cdata(text: BuilderValue): this {
    const out = this.draft.scratchSerializer(this.path);
    const value = toText(text, out);
    if (value === undefined) return this;
    out.cdata(value);
    return this.add({ type: "cdata", value });
  }

  /** `&name;` for an entity that the DOCTYPE allows, or for a character's number such as `#xE9`. */
  reference(name: string): this {
    const { draft } = this;
    const isAllowed = typeof name === "string" && isName(name) && draft.accepts(`&${name};`);
    // A character's number needs no DOCTYPE.
    if (!isAllowed)
      (/^#/.test(name)
        ? this.draft.scratchSerializer(this.path)
        : draft.scratchSerializerAfter(draft.tree.children, this.path)
      ).reference(name);
    return this.add({ type: "reference", name });
  }

  /** The lossless node, not a copy. */
  toJSON(): LosslessElement | LosslessDocument {
    return this.node;
  }

  toString(options: BuilderOptions = {}): string {
    return this.draft.write(options, [this.node]);
  }

  protected addAttributes(attributes: BuilderAttributes | undefined): void {
    const out = this.draft.scratchSerializer(this.path);
    const entries = toPlain(attributes, out) ?? {};
    if (typeof entries === "string" || Array.isArray(entries)) {
      out.fail("invalid-value", `The attributes must be an object, not ${describe(attributes)}`);
    }
    for (const [key, value] of Object.entries(entries)) this.attribute(key, value as BuilderValue);
  }

  protected add(node: LosslessNode): this {
    this.node.children.push(node);
    this.node.selfClosing = false;
    return this;
  }
}
