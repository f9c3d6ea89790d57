// The two forms of the result: members by name, and with `preserveOrder` arrays of nodes.
import { setKey } from "../../surface/utilities.js";
import { addMember } from "../members.js";
import { Matcher } from "./matcher.js";
import type { ParserSettings, XMLMetaData } from "./options.js";

export type Members = Record<string, unknown>;

export const META_DATA: unique symbol = Symbol("XML Node Metadata");
/** An ordered node's key for its attributes. */
export const ATTRIBUTES = ":@";

/** Is told the nodes in document order. A comment or an instruction is a node like an element. */
export interface Result {
  open(name: string, attributes: Members | undefined, place: XMLMetaData | undefined): void;
  addText(value: unknown): void;
  close(): void;
  /** A shorter way for a whole element that has nothing but this text, or nothing if it is `""`. */
  addTextElement(name: string, text: unknown): void;
  finish(): unknown;
}

export const withoutPrefix = (key: string, prefix: string): string =>
  key.startsWith(prefix) ? key.slice(prefix.length) : key;

export class OrderedResult implements Result {
  private readonly outer: Members[][] = [];
  private nodes: Members[] = [];

  constructor(private readonly textKey: string) {}

  open(name: string, attributes: Members | undefined, place: XMLMetaData | undefined): void {
    const children: Members[] = [];
    const node = this.add(name, children);
    if (attributes) node[ATTRIBUTES] = attributes;
    if (place) Reflect.set(node, META_DATA, place);
    this.outer.push(this.nodes);
    this.nodes = children;
  }

  addText(value: unknown): void {
    this.add(this.textKey, value);
  }

  close(): void {
    this.nodes = this.outer.pop() as Members[];
  }

  addTextElement(name: string, text: unknown): void {
    this.nodes.push({ [name]: text === "" ? [] : [{ [this.textKey]: text }] });
  }

  finish(): unknown {
    return this.nodes;
  }

  private add(key: string, value: unknown): Members {
    const node: Members = {};
    setKey(node, key, value);
    this.nodes.push(node);
    return node;
  }
}

/** An open node. */
class Level {
  name = "";
  attributes: Members | undefined = undefined;
  place: XMLMetaData | undefined = undefined;
  children: Members | undefined = undefined;
  text: unknown = undefined;
  /** The array of the latest repeated child, which the next child most often joins. */
  list: unknown[] | undefined = undefined;
  listName = "";
}

export class KeyedResult implements Result {
  /** Reused from one node to the next. The first is the document's. */
  private readonly levels = [new Level()];
  private level = this.levels[0];
  private depth = 0;
  /** Only for `isArray`, whose paths are made of the result's keys. */
  private readonly matcher: Matcher | undefined;

  constructor(private readonly settings: ParserSettings) {
    this.matcher = settings.isArray && new Matcher(settings.jPath);
  }

  open(name: string, attributes: Members | undefined, place: XMLMetaData | undefined): void {
    if (++this.depth === this.levels.length) this.levels.push(new Level());
    const level = this.levels[this.depth];
    level.name = name;
    level.attributes = attributes;
    level.place = place;
    level.children = level.text = level.list = undefined;
    this.level = level;
    this.matcher?.enter(name, this.settings.jPath ? undefined : this.byBareName(attributes));
  }

  /** Several texts are joined as strings, whatever each was parsed to. */
  addText(value: unknown): void {
    const { level } = this;
    level.text = level.text === undefined ? value : "".concat(level.text as string, value as string);
  }

  close(): void {
    const { level, matcher } = this;
    const { name, place } = level;
    const value = this.valueOf(level);
    if (place && typeof value === "object" && value !== null) Reflect.set(value, META_DATA, place);
    this.level = this.levels[--this.depth];
    this.addChild(name, value, level);
    matcher?.leave();
  }

  addTextElement(name: string, text: unknown): void {
    if (this.matcher || this.settings.alwaysCreateTextNode) {
      this.open(name, undefined, undefined);
      if (text !== "") this.addText(text);
      this.close();
    } else {
      this.addChild(name, text, undefined);
    }
  }

  finish(): unknown {
    const { children = {}, text } = this.level;
    if (text !== undefined && text !== "") setKey<unknown>(children, this.settings.textNodeName, text);
    return children;
  }

  private addChild(name: string, value: unknown, child: Level | undefined): void {
    const parent = this.level;
    if (parent.list !== undefined && parent.listName === name) {
      parent.list.push(value);
      return;
    }
    const isFirst = parent.children === undefined;
    parent.children ??= {};
    const { children } = parent;
    if (isFirst || !Object.hasOwn(children, name)) {
      setKey(children, name, this.matcher && child && this.wantsArray(child, this.matcher) ? [value] : value);
      return;
    }
    addMember(children, name, value);
    parent.list = children[name] as unknown[];
    parent.listName = name;
  }

  private valueOf({ attributes, children, text = "" }: Level): unknown {
    const { alwaysCreateTextNode, textNodeName } = this.settings;
    if (this.matcher && attributes) this.listAttributes(attributes, this.matcher);
    if (children === undefined && !alwaysCreateTextNode) {
      if (attributes === undefined) return text;
      if (text === "") return attributes;
    }
    const members = children ?? {};
    if (children === undefined) setKey(members, textNodeName, text);
    else if (text !== "") addMember(members, textNodeName, text);
    if (attributes) for (const key of Object.keys(attributes)) setKey(members, key, attributes[key]);
    return members;
  }

  private wantsArray({ name, children, text }: Level, matcher: Matcher): boolean {
    const isLeaf = children === undefined && text !== null && !Number.isNaN(text);
    // Despite its type, the original leaves out the last argument for an element.
    const isArray = this.settings.isArray as (...facts: unknown[]) => boolean;
    return isArray(name, matcher.argument, isLeaf);
  }

  private listAttributes(attributes: Members, matcher: Matcher): void {
    const { attributeNamePrefix, isArray, jPath } = this.settings;
    for (const key of Object.keys(attributes)) {
      const path = jPath ? `${matcher}.${withoutPrefix(key, attributeNamePrefix)}` : matcher;
      if (isArray?.(key, path, true, true)) setKey<unknown>(attributes, key, [attributes[key]]);
    }
  }

  private byBareName(attributes: Members = {}): Members {
    const { attributeNamePrefix } = this.settings;
    const entries = Object.entries(attributes);
    return Object.fromEntries(
      entries.map(([key, value]) => [withoutPrefix(key, attributeNamePrefix), value]),
    );
  }
}
