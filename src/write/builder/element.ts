import type { LosslessDocument, LosslessElement, LosslessNode } from "../../nodes.js";
import { describe } from "../../options/validate.js";
import { toPlain, toText } from "../values.js";
import { Builder, type BuilderOptions, type BuilderValue, trial, trialAfter, writePart } from "./base.js";

type BuilderAttributes = Readonly<Record<string, BuilderValue>> | ReadonlyMap<string, BuilderValue>;

export function newElement(name: string, parentPath: string): LosslessElement {
  trial(parentPath).open(name);
  return { type: "element", name, attributes: {}, children: [], selfClosing: true };
}

export class ElementBuilder<Parent = unknown> extends Builder<Parent> {
  constructor(
    tree: LosslessDocument,
    parent: Parent | undefined,
    parentPath: string,
    protected readonly node: LosslessElement,
  ) {
    super(tree, parent, `${parentPath}/${node.name}`);
  }

  /** Adds a child element, and returns its builder. */
  element(name: string, attributes?: BuilderAttributes, text?: BuilderValue): ElementBuilder<this> {
    const node = newElement(name, this.path);
    const child = new ElementBuilder(this.tree, this, this.path, node);
    const entries = toPlain(attributes, trial(child.path)) ?? {};
    if (typeof entries === "string" || Array.isArray(entries)) {
      trial(child.path).fail(
        "invalid-value",
        `The attributes must be an object, not ${describe(attributes)}`,
      );
    }
    for (const [key, value] of Object.entries(entries)) child.attribute(key, value as BuilderValue);
    child.text(text);
    this.add(node);
    return child;
  }

  attribute(name: string, value: BuilderValue): this {
    const { attributes } = this.node;
    const out = trial(this.path);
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
    const out = trial(this.path);
    const value = toText(text, out);
    if (!value) return this;
    out.text(value);
    const { children } = this.node;
    return this.add(typeof children.at(-1) === "string" ? children.pop() + value : value);
  }

  cdata(text: BuilderValue): this {
    const out = trial(this.path);
    const value = toText(text, out);
    if (value === undefined) return this;
    out.cdata(value);
    return this.add({ type: "cdata", value });
  }

  /** `&name;` for an entity that the DOCTYPE allows, or for a character's number such as `#xE9`. */
  reference(name: string): this {
    trialAfter(this.tree.children, this.path).reference(name);
    return this.add({ type: "reference", name });
  }

  /** The lossless node, not a copy. */
  toJSON(): LosslessElement | LosslessDocument {
    return this.node;
  }

  toString(options: BuilderOptions = {}): string {
    return writePart([this.node], options);
  }

  protected add(node: LosslessNode): this {
    this.node.children.push(node);
    this.node.selfClosing = false;
    return this;
  }
}
