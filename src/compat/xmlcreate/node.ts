import type { Serializer } from "../../surface/writing.js";
import { type IStringOptions, serializerFor } from "./format.js";

/** What version 2 passes to a constructor. Version 1 passes the node's own values. */
export type Version2Arguments<Parent, Options> = [parent: Parent, validation: boolean, options: Options];

export type AnyNode = XmlNode<unknown>;
export type DefaultParent = AnyNode | undefined;

export function isVersion2<Parent, Options>(
  values: Version2Arguments<Parent, Options> | readonly unknown[],
): values is Version2Arguments<Parent, Options> {
  return typeof values[1] === "boolean" && typeof values[2] === "object";
}

/** An adder's first argument is an options object in version 2, and a value in version 1. */
export function isOptions<Options extends object>(first: Options | string): first is Options {
  return typeof first === "object" && first !== null && !(first instanceof String);
}

/** Makes a node that has no parent yet from version 2's options. */
export function detached<Options>(options: Options): Version2Arguments<never, Options> {
  return [undefined as never, true, options];
}

/** A node of the tree, with version 1's editing methods. */
export class XmlNode<Parent = DefaultParent> {
  protected readonly nodes: AnyNode[] = [];
  private owner: unknown;

  constructor(parent?: Parent) {
    this.owner = parent;
  }

  get parent(): Parent {
    return this.owner as Parent;
  }

  up(): Parent {
    return this.parent;
  }

  top(): AnyNode {
    let node: AnyNode = this;
    while (node.owner instanceof XmlNode) node = node.owner;
    return node;
  }

  children(): AnyNode[] {
    return this.editableChildren().slice();
  }

  next(): AnyNode | undefined {
    return this.sibling(1);
  }

  prev(): AnyNode | undefined {
    return this.sibling(-1);
  }

  /** Moves a node here, by default to the end. Returns `undefined` if it is a child already. */
  insertChild(node: AnyNode, index?: number): AnyNode | undefined {
    const nodes = this.editableChildren();
    if (!(node instanceof XmlNode) || !this.accepts(node)) {
      throw new TypeError(`An ${this.constructor.name} cannot have this kind of child`);
    }
    const at = checkedIndex(index ?? nodes.length, nodes.length);
    if (node.owner === this && nodes.includes(node)) return undefined;
    if (node === this || (node.nodes.length > 0 && this.isInside(node))) {
      throw new Error("A node cannot be put inside itself");
    }
    this.checkInsertion(node, at);
    node.remove();
    node.owner = this;
    if (at === nodes.length) nodes.push(node);
    else nodes.splice(at, 0, node);
    return node;
  }

  removeChild(node: AnyNode): boolean {
    const index = this.editableChildren().indexOf(node);
    if (!(node instanceof XmlNode)) throw new TypeError("node should be an instance of XmlNode");
    if (index >= 0) this.removeChildAtIndex(index);
    return index >= 0;
  }

  removeChildAtIndex(index: number): AnyNode {
    const nodes = this.editableChildren();
    const node = nodes[checkedIndex(index, nodes.length - 1)];
    this.checkRemoval(node);
    nodes.splice(index, 1);
    node.owner = undefined;
    return node;
  }

  /** Takes this node out of the tree, and returns its former parent. */
  remove(): AnyNode | undefined {
    const { owner } = this;
    if (!(owner instanceof XmlNode)) return undefined;
    owner.removeChild(this);
    return owner;
  }

  toString(options: IStringOptions = {}): string {
    return this.serialize(serializerFor(options), options);
  }

  protected serialize(out: Serializer, options: IStringOptions): string {
    const stack: { node?: AnyNode; inside: Iterator<AnyNode> }[] = [{ inside: [this].values() }];
    while (stack.length > 0) {
      const step = stack[stack.length - 1].inside.next();
      if (step.done) {
        stack.pop()?.node?.writeEnd(out);
        continue;
      }
      const inside = step.value.write(out, options);
      if (inside) stack.push({ node: step.value, inside: inside.values() });
    }
    return out.finish();
  }

  /** Writes this node, or its start; then it returns the nodes that go before its end. */
  protected write(_out: Serializer, _options: IStringOptions): readonly AnyNode[] | undefined {
    throw new Error("An XmlNode has no text of its own; use one of its subclasses");
  }

  protected writeEnd(_out: Serializer): void {}

  protected accepts(_node: AnyNode): boolean {
    return true;
  }

  protected checkInsertion(_node: AnyNode, _index: number): void {}

  protected checkRemoval(_node: AnyNode): void {}

  protected editableChildren(): AnyNode[] {
    return this.nodes;
  }

  /** Inserts a node that an adder has just made. */
  protected add<Node extends AnyNode>(node: Node, index?: number): Node {
    this.insertChild(node, index);
    return node;
  }

  /** Makes and inserts a node from one string (version 1) or from options (version 2). */
  protected addNew<Options extends object, Node extends AnyNode>(
    kind: new (...values: [string] | Version2Arguments<never, Options>) => Node,
    value: string | Options,
    index?: number,
  ): Node {
    return this.add(isOptions(value) ? new kind(...detached(value)) : new kind(value), index);
  }

  private sibling(offset: number): AnyNode | undefined {
    const { owner } = this;
    return owner instanceof XmlNode ? owner.nodes[owner.nodes.indexOf(this) + offset] : undefined;
  }

  private isInside(ancestor: AnyNode): boolean {
    for (let node = this.owner; node instanceof XmlNode; node = node.owner)
      if (node === ancestor) return true;
    return false;
  }
}

export class XmlLeaf<Parent> extends XmlNode<Parent> {
  protected override editableChildren(): never {
    throw new Error(`${this.constructor.name} nodes cannot have children`);
  }
}

function checkedIndex(index: number, last: number): number {
  if (!Number.isInteger(index)) throw new TypeError("index should be an integer");
  if (index < 0 || index > last) throw new RangeError(`index should be from 0 to ${last}, not ${index}`);
  return index;
}
