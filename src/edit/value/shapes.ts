// Takes an element of any shape apart. It accepts the same loose forms as `toXml`.
import { describe, isRecord, type Options, type Shape } from "../../surface/utilities.js";
import { scalarToText } from "../../surface/writing.js";
import type { SourceElement } from "../source/outline.js";
import { type ElementParts, type Entries, emptyParts, type Item, toPlain, toScalar } from "./parts.js";
import { errorAt, type Place, placeIn, TOP } from "./places.js";

const ELEMENT_KEYS = ["type", "name", "attributes", "children", "selfClosing", "uri", "position"];
const NODE_TYPES = ["cdata", "comment", "instruction", "reference", "declaration", "doctype"];
const FORMS: Record<Shape, string> = {
  ordered: "{name, attributes, children}",
  microxml: "[name, attributes, children]",
  lossless: 'a node with a known "type"',
  compact: "an object whose key names the root element",
};

export class ShapeReader {
  readonly shape: Shape;
  private readonly prefix: string;
  private readonly textKey: string;
  private readonly names = new Map<SourceElement, { attributes: Set<string>; children: Set<string> }>();

  constructor(private readonly options: Options) {
    this.shape = options.shape ?? "ordered";
    this.prefix = options.attributePrefix ?? "@";
    this.textKey = options.textKey ?? "#text";
  }

  /** The roots, and in the lossless shape what stands around them. */
  document(value: unknown): ElementParts {
    const parts = emptyParts(TOP);
    parts.texts = [""];
    if (!this.options.multipleRoots) this.addDocument(parts, value, TOP);
    else
      for (const [index, each] of listAt(value, TOP).entries())
        this.addDocument(parts, each, placeIn(TOP, index));
    return parts;
  }

  /**
   * `model` is this element in the original, or another of its name. It decides whether an ambiguous compact key means
   * an attribute or a child.
   */
  element(item: Item, model?: SourceElement): ElementParts {
    const parts = emptyParts(item);
    if (this.shape === "compact") {
      this.addCompact(parts, item, model);
      return parts;
    }
    const node = item.value as Entries;
    const [attributesKey, childrenKey] = this.shape === "microxml" ? [1, 2] : ["attributes", "children"];
    const place = placeIn(item, attributesKey);
    const attributes = toPlain(node[attributesKey], place) ?? {};
    if (!isRecord(attributes))
      throw errorAt(place, "invalid-value", `The attributes must be an object, not ${describe(attributes)}`);
    for (const name of Object.keys(attributes)) {
      const scalar = toScalar(attributes[name], placeIn(place, name));
      if (scalar) parts.attributes.set(name, scalar);
    }
    parts.texts = [""];
    this.addNodes(parts, node[childrenKey], placeIn(item, childrenKey));
    parts.text.text = parts.texts.join("");
    if (this.shape === "lossless" && typeof node.selfClosing === "boolean")
      parts.selfClosing = node.selfClosing;
    return parts;
  }

  private addDocument(parts: ElementParts, value: unknown, place: Place): void {
    const count = parts.items.length;
    if (typeof value !== "object" || value === null) this.refuse(value, place);
    if (this.shape === "compact") {
      const entries = toPlain(value, place);
      if (!isRecord(entries)) this.refuse(value, place);
      for (const key of Object.keys(entries)) this.addElements(parts, key, entries[key], place);
    } else if (this.shape !== "lossless") {
      this.addNode(parts, value, place.parent, place.key);
    } else if ((value as Entries).type === "document") {
      this.addNodes(parts, (value as Entries).children, placeIn(place, "children"));
    } else {
      throw errorAt(
        place,
        "invalid-value",
        'Expected the whole {type: "document", children}, as parse gave it',
      );
    }
    const [first, second] = parts.items.slice(count).filter((item) => item.isElement);
    if (!first) throw errorAt(place, "missing-root", "There is no root element");
    if (second) throw errorAt(second, "multiple-roots", `<${second.name}> would be a second root element`);
  }

  private addNodes(parts: ElementParts, children: unknown, place: Place): void {
    const nodes = listAt(children ?? [], place);
    for (let index = 0; index < nodes.length; index++) this.addNode(parts, nodes[index], place, index);
  }

  private addNode(parts: ElementParts, value: unknown, parent: Place | undefined, key: Place["key"]): void {
    const name = typeof value === "object" && value !== null ? this.nameOf(value as Entries) : undefined;
    if (name !== undefined) {
      const isElement = this.shape !== "lossless" || (value as Entries).type === "element";
      addItem(parts, { parent, key, name, value, isElement });
      return;
    }
    const plain = toPlain(value, { parent, key }) ?? "";
    if (typeof plain === "object") this.refuse(value, { parent, key });
    addText(parts, scalarToText(plain));
  }

  private nameOf(node: Entries): string | undefined {
    if (this.shape === "microxml") {
      const isElement = Array.isArray(node) && node.length <= 3 && typeof node[0] === "string";
      return isElement ? (node[0] as string) : undefined;
    }
    if (this.shape === "lossless" && node.type !== "element")
      return NODE_TYPES.includes(node.type as string) ? `#${node.type}` : undefined;
    // Plain data that happens to have a `name` must not come out as an empty element.
    const isWhole = node.attributes !== undefined && node.children !== undefined;
    const fits = isWhole || Object.keys(node).every((key) => ELEMENT_KEYS.includes(key));
    return fits && typeof node.name === "string" ? node.name : undefined;
  }

  private addCompact(parts: ElementParts, item: Item, model: SourceElement | undefined): void {
    const entries = toPlain(item.value, item);
    if (Array.isArray(entries)) throw errorAt(item, "invalid-value", "An array inside an array has no name");
    if (!isRecord(entries)) {
      this.setText(parts, entries, item);
      return;
    }
    const { prefix, textKey } = this;
    const hasAttribute = (name: string): boolean =>
      model !== undefined && this.namesIn(model).attributes.has(name);
    const hasChild = (name: string): boolean => model !== undefined && this.namesIn(model).children.has(name);
    for (const key of Object.keys(entries)) {
      const place = placeIn(item, key);
      const value = toPlain(entries[key], place);
      if (value === undefined) continue;
      const name = key.slice(prefix.length);
      const isPrefixed = key.startsWith(prefix);
      if (key === "#children") {
        this.addOrdered(parts, value ?? [], place);
        continue;
      }
      if (key !== textKey && !isPrefixed) {
        this.addElements(parts, key, value, item);
        continue;
      }
      // When an attribute, children and the text all have this key, the reader puts them in one list, in that order.
      const list = Array.isArray(value) ? value : [value];
      const isAttribute =
        isPrefixed && (hasAttribute(name) || (prefix !== "" && key !== textKey && !hasChild(key)));
      let start = 0;
      let end = list.length;
      if (
        isAttribute &&
        end > 0 &&
        !(isRecord(toPlain(list[0], place)) && (prefix === "" || hasChild(key)))
      ) {
        const given = list[start++];
        const scalar = toScalar(given === null && this.mayBeNull(name) ? "" : given, place);
        if (scalar) parts.attributes.set(name, scalar);
      }
      if (key === textKey && start < end && (!hasChild(key) || (model?.hasText && !isRecord(list[end - 1]))))
        this.setText(parts, list[--end], place);
      if (list !== value && start < end) this.addElements(parts, key, value, item);
      else
        for (let index = start; index < end; index++) this.addElement(parts, key, list[index], place, index);
    }
    if (parts.texts) parts.text.text = parts.texts.join("");
  }

  /** They are kept, as one element may be the model for any number of new ones. */
  private namesIn(element: SourceElement): { attributes: Set<string>; children: Set<string> } {
    const names = this.names.get(element) ?? {
      attributes: new Set(element.attributeNames),
      children: new Set(element.children.map(({ name }) => name)),
    };
    this.names.set(element, names);
    return names;
  }

  /** Under a type such as `"number?"` a null attribute is an empty one. Otherwise it is left out. */
  private mayBeNull(attribute: string): boolean {
    const { types } = this.options;
    const names = (path: string): string[] => path.split("|").map((each) => each.trim().replace(/^.*@/, "@"));
    const fits = (test: string): boolean => test === `@${attribute}` || /^@.*\*/.test(test);
    return (
      typeof types === "object" &&
      Object.keys(types).some((path) => types[path].endsWith("?") && names(path).some(fits))
    );
  }

  private setText(parts: ElementParts, value: unknown, place: Place): void {
    const scalar = toScalar(value, place);
    parts.isNull = value === null;
    if (scalar && parts.texts) addText(parts, scalar.text);
    else if (scalar) parts.text = scalar;
  }

  private addOrdered(parts: ElementParts, children: unknown, place: Place): void {
    parts.texts = [parts.text.text, ...parts.items.map(() => "")];
    for (const [index, child] of listAt(children, place).entries()) {
      const at = placeIn(place, index);
      const plain = toPlain(child, at);
      if (!isRecord(plain)) addText(parts, toScalar(plain, at)?.text ?? "");
      else for (const key of Object.keys(plain)) this.addElements(parts, key, plain[key], at);
    }
  }

  private addElements(parts: ElementParts, name: string, value: unknown, owner: Place): void {
    const place = placeIn(owner, name);
    const plain = toPlain(value, place);
    if (!Array.isArray(plain)) this.addElement(parts, name, value, owner, name);
    else
      for (let index = 0; index < plain.length; index++)
        this.addElement(parts, name, plain[index], place, index);
  }

  private addElement(
    parts: ElementParts,
    name: string,
    value: unknown,
    parent: Place,
    key: string | number,
  ): void {
    // With `types`, a null may have been read from an empty element, so it is not taken as a request to omit that.
    const isOmitted = value === null && this.options.nulls === "omit" && this.options.types === undefined;
    if (value !== undefined && !isOmitted) addItem(parts, { parent, key, name, value, isElement: true });
  }

  private refuse(value: unknown, place: Place): never {
    throw errorAt(
      place,
      "invalid-value",
      `Expected ${FORMS[this.shape]} for shape "${this.shape}", not ${describe(value)}`,
      "Give updateXml the options that parse had",
    );
  }
}

function listAt(value: unknown, place: Place): unknown[] {
  const list = toPlain(value, place);
  if (Array.isArray(list)) return list;
  throw errorAt(place, "invalid-value", `Expected an array, not ${describe(value)}`);
}

function addItem(parts: ElementParts, item: Item): void {
  parts.items.push(item);
  parts.texts?.push("");
}

function addText(parts: ElementParts, text: string): void {
  const texts = parts.texts as string[];
  texts[texts.length - 1] += text;
}
