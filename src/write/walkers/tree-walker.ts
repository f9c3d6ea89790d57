import { isBlank } from "../../characters.js";
import type { DeclarationNode, DoctypeNode, Shape } from "../../nodes.js";
import { describe, isRecord } from "../../options/validate.js";
import { type Declaration, doctypeMarkup, utf8Label } from "../markup/prolog.js";
import type { Serializer } from "../markup/serializer.js";
import { type ErrorPath, KeyPath } from "./key-path.js";
import { PathMatcher, type PathState } from "./matcher.js";
import { refuseNode } from "./shape-advice.js";
import { type Entries, firstRepeat, isCycleCheckpoint, keyStep, toPlain, toText } from "./values.js";
import type { Walker } from "./walker.js";

/** The part of a `WritePlan` that this walker uses. */
interface TreePlan {
  shape: Shape;
  root?: string;
  declaration?: Declaration | false;
  raw?: PathState<true>[];
}

const NO_CHILDREN: readonly unknown[] = [];
const ELEMENT_KEYS = ["type", "name", "attributes", "children", "selfClosing", "uri", "position"];
const { hasOwnProperty: ownsKey } = Object.prototype;

function isEmpty(entries: Entries | undefined): boolean {
  for (const _ in entries) return false;
  return true;
}

/** Writes the ordered, microxml and lossless shapes, which differ only in how a node is spelt. */
export class TreeWalker implements Walker {
  /** The lists of children being written, outermost first, and the index of the current node in each. */
  private readonly lists: (readonly unknown[])[] = [];
  private readonly indexes: number[] = [];
  private readonly isRaw: boolean[] = [];
  private depth = 0;
  private readonly path = new KeyPath(
    (level) => `${this.plan.shape === "microxml" ? "[2]" : ".children"}[${this.indexes[level]}]`,
  );
  private readonly raw: PathMatcher<true> | undefined;

  constructor(
    private readonly out: Serializer,
    private readonly plan: TreePlan,
  ) {
    this.raw = plan.raw && new PathMatcher(plan.raw);
    out.locate = (attribute) => this.place(attribute);
  }

  document(value: unknown): void {
    const { root, declaration } = this.plan;
    if (root !== undefined) {
      this.openRoot(root);
      this.content(value);
    } else if (this.isDocument(value)) {
      this.documentChildren(value, "", true);
    } else {
      if (typeof value !== "object" || value === null) this.refuseNode(value);
      if (declaration) this.out.declaration(declaration);
      this.walk(value, "");
    }
  }

  openRoot(name: string): void {
    if (this.plan.declaration) this.out.declaration(this.plan.declaration);
    this.startTag(name);
    this.pass(name, undefined, true);
  }

  pass(name: string, attributes: Entries | undefined, staysOpen: boolean): void {
    if (this.raw) this.entersRaw(this.raw, name, attributes);
    if (!staysOpen) this.raw?.leave();
  }

  content(value: unknown): void {
    if (!Array.isArray(value) || this.isMicroXmlElement(value)) this.item(value, "");
    else for (let index = 0; index < value.length; index++) this.item(value[index], `[${index}]`);
  }

  /**
   * `uri` is the namespace that `namespaces: "resolve"` recorded. It is declared here if the element was taken out from
   * under its declaration.
   */
  startTag(name: string, attributes?: Entries, uri?: unknown): void {
    const { out } = this;
    out.open(name);
    for (const key in attributes) {
      if (!ownsKey.call(attributes, key)) continue;
      const value = attributes[key];
      const written = typeof value === "string" ? value : toText(value, out, key);
      if (written !== undefined) out.attribute(key, written);
    }
    if (!out.prefixes) return;
    if (out.prefixes.policy === "refuse" && uri && typeof uri === "string") {
      const prefix = out.prefixes.undeclaredIn(name);
      if (prefix) out.attribute(`xmlns:${prefix}`, uri);
      else if (!name.includes(":") && out.prefixes.uriOf("") === undefined) out.attribute("xmlns", uri);
    }
    out.prefixes.check();
  }

  record(value: unknown, index: number, mayBeText = false): void {
    // Text between records would make the indentation around them significant, and a stream has already sent that.
    const type = (value as Entries | null)?.type;
    const isText =
      (typeof value !== "object" && value !== undefined) || type === "cdata" || type === "reference";
    if (isText && !mayBeText) {
      this.path.start = `[${index}]`;
      this.out.fail("invalid-value", `A record must be an element, not ${type ? "text" : describe(value)}`);
    }
    this.item(value, `[${index}]`);
  }

  private item(value: unknown, start: string): void {
    if (this.isDocument(value)) this.documentChildren(value, start, false);
    else this.walk(value, start);
  }

  /**
   * Writes the children of a lossless document. If it goes inside another root, `whole` is false, and its declaration
   * and the blanks around its root are left out.
   */
  private documentChildren(document: Entries, start: string, whole: boolean): void {
    this.path.start = start;
    const children = this.childrenOf(document.children);
    const isBlankText = (node: unknown): boolean => typeof node === "string" && isBlank(node);
    // The reader forgives blanks before the declaration, which cannot be written back.
    const first = children.findIndex((node) => !isBlankText(node));
    const declared = (children[first] as Entries | undefined)?.type === "declaration";
    const { declaration } = this.plan;
    if (whole && declared && declaration !== false) {
      const stored = children[first] as DeclarationNode;
      const encoding = stored.encoding === undefined ? undefined : utf8Label(stored.encoding);
      this.path.start = `children[${first}]`;
      this.out.declaration({ ...stored, encoding, ...declaration });
    } else if (whole && declaration) {
      this.out.declaration(declaration);
    }
    for (let index = declared ? first + 1 : 0; index < children.length; index++) {
      let node = children[index];
      if (!whole && (node as Entries | null)?.type === "doctype") {
        this.path.start = `${start}.children[${index}]`;
        this.out.guard.warn(
          "misplaced-node",
          "A DOCTYPE cannot stand inside an element; wrote it as a comment",
        );
        node = { type: "comment", value: doctypeMarkup(node as DoctypeNode, '"') };
      }
      if (whole || !isBlankText(node)) this.walk(node, `${start}.children[${index}]`);
    }
    this.path.start = start;
  }

  private walk(top: unknown, start: string): void {
    const { out, lists, indexes, raw } = this;
    this.path.start = start;
    this.node(top);
    while (this.depth > 0) {
      const level = this.depth - 1;
      const list = lists[level];
      const index = ++indexes[level];
      if (index === list.length) {
        this.depth = level;
        this.path.leave(level);
        out.close();
        raw?.leave();
        continue;
      }
      const node = list[index];
      if (typeof node !== "string") this.node(node);
      else if (raw && this.isRaw[level]) out.raw(node);
      else out.text(node);
    }
  }

  private node(node: unknown): void {
    const { shape } = this.plan;
    if (typeof node === "object" && node !== null) {
      const entries = node as Entries;
      if (shape === "microxml") {
        if (!this.isMicroXmlElement(node)) this.writeAsText(node);
        else this.element(node[0], node[1], node[2], false, undefined);
      } else if (shape === "lossless" && entries.type !== "element") {
        this.markup(entries);
      } else if (typeof entries.name !== "string") {
        this.writeAsText(node);
      } else {
        const { name, attributes, children } = entries;
        if (attributes === undefined || children === undefined) this.checkKeys(entries);
        this.element(
          name,
          attributes,
          children,
          shape === "lossless" && entries.selfClosing === false,
          entries,
        );
      }
    } else {
      this.writeAsText(node);
    }
  }

  private element(
    name: string,
    attributes: unknown,
    children: unknown,
    pair: boolean,
    node: Entries | undefined,
  ): void {
    const { out, raw } = this;
    const entries = this.attributesOf(attributes);
    const list = this.childrenOf(children);
    const text = list.length === 1 ? list[0] : undefined;
    const uri = out.prefixes && node?.uri;
    if (typeof text === "string" && !raw && !uri && isEmpty(entries) && out.tryTextElement(name, text))
      return;

    this.startTag(name, entries, uri);
    if (raw) this.isRaw[this.depth] = this.entersRaw(raw, name, entries);

    if (list.length === 0) {
      out.close(pair || undefined);
      raw?.leave();
      return;
    }
    this.lists[this.depth] = list;
    this.indexes[this.depth++] = -1;
    if (isCycleCheckpoint(this.depth)) this.checkCycle();
  }

  private entersRaw(raw: PathMatcher<true>, name: string, attributes: Entries | undefined): boolean {
    const lookup = (key: string): string | undefined =>
      attributes && ownsKey.call(attributes, key) ? toText(attributes[key], this.out, key) : undefined;
    return raw.enter(name, lookup) === true;
  }

  private markup(node: Entries): void {
    const { out } = this;
    const field = (key: string, fallback?: string): string => {
      const value = node[key] ?? fallback;
      if (typeof value === "string") return value;
      return out.fail(
        "invalid-value",
        `The "${key}" of a ${node.type} node must be a string, not ${describe(value)}`,
      );
    };
    if (node.type === "cdata") out.cdata(field("value"));
    else if (node.type === "comment") out.comment(field("value"));
    else if (node.type === "instruction") out.instruction(field("target"), field("value", ""));
    else if (node.type === "reference") out.reference(field("name"));
    else if (node.type === "doctype") out.doctype(node as unknown as DoctypeNode);
    else if (node.type !== "declaration") this.writeAsText(node);
    else out.fail("misplaced-node", "A declaration must be the first child of a document");
  }

  /** Writes a value that is not a node of this shape as text, if it can be text. */
  private writeAsText(node: unknown): void {
    const plain = toPlain(node, this.out) ?? "";
    if (typeof plain !== "string") this.refuseNode(node);
    this.out.text(plain);
  }

  private attributesOf(attributes: unknown): Entries | undefined {
    if ((attributes as Entries | undefined)?.constructor === Object) return attributes as Entries;
    const plain = toPlain(attributes, this.out) ?? undefined;
    if (plain === undefined || isRecord(plain)) return plain;
    return this.out.fail("invalid-value", `The attributes must be an object, not ${describe(attributes)}`);
  }

  private childrenOf(children: unknown): readonly unknown[] {
    if (Array.isArray(children)) return children;
    if (children === undefined || children === null) return NO_CHILDREN;
    return this.out.fail("invalid-value", `The children must be an array, not ${describe(children)}`);
  }

  /** Plain data that happens to have a `name` must not come out as an empty element. */
  private checkKeys(element: Entries): void {
    const stray = Object.keys(element).find((key) =>
      key === "type" ? element.type !== "element" : !ELEMENT_KEYS.includes(key),
    );
    if (stray !== undefined) this.refuseNode(element, ` with the key ${describe(stray)}`);
  }

  private checkCycle(): void {
    const repeat = firstRepeat(this.lists.slice(0, this.depth));
    if (repeat < 0) return;
    this.depth = repeat;
    this.out.fail("cycle", "The element contains itself");
  }

  private isDocument(value: unknown): value is Entries {
    return this.plan.shape === "lossless" && (value as Entries | null | undefined)?.type === "document";
  }

  private isMicroXmlElement(value: unknown): value is [string, unknown, unknown] {
    if (this.plan.shape !== "microxml" || !Array.isArray(value) || value.length > 3) return false;
    return typeof value[0] === "string" && typeof value[1] !== "string" && !Array.isArray(value[1]);
  }

  private refuseNode(node: unknown, detail?: string): never {
    refuseNode(this.out, this.plan.shape, node, detail);
  }

  private place(attribute: string | undefined): ErrorPath {
    const attributes = this.plan.shape === "microxml" ? "[1]" : ".attributes";
    return this.path.place(this.depth, attribute === undefined ? "" : attributes + keyStep(attribute));
  }
}
