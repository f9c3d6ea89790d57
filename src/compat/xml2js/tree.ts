// Builds the result under any options, an element at a time, calling the program's functions on the way.
import { setKey } from "../../surface/utilities.js";
import { addMember, collapseBlanks, type Members, type Shaper, tidied } from "./members.js";
import type { ParserOptions } from "./options.js";
import { normalize } from "./processors.js";
import type { SourcePosition } from "./source.js";

export interface SourceMap {
  /** Just after the start tag. */
  start: SourcePosition;
  /** Just after the end tag. */
  end: SourcePosition;
}

export interface TreeOptions extends ParserOptions {
  /** Where each element gets its `SourceMap`. */
  mapping?: { key: string; enumerable: boolean } | undefined;
}

export interface StartTag {
  name: string;
  attributes: [name: string, value: unknown][];
  namespace: object | undefined;
  map: SourceMap | undefined;
}

interface OpenElement {
  name: string;
  /** Only with a validator. */
  path: string;
  members: Members;
  /** It has no member but its source map. */
  isBare: boolean;
  text: string;
  hasCdata: boolean;
  map: SourceMap | undefined;
}

type Processors = readonly ((value: string, name: string) => unknown)[] | undefined;

function processed(processors: Processors, value: unknown, name?: string): unknown {
  let result = value;
  if (processors) for (const processor of processors) result = processor(result as string, name as string);
  return result;
}

/** An instance of a class, such as a Date from a processor, is a value and is never taken apart. */
function isContainer(value: unknown): value is Members {
  if (typeof value !== "object" || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null || Array.isArray(value);
}

export class Tree {
  root: Shaper["root"] = undefined;
  /** Each run of text is a child of its own. */
  readonly listsTexts: boolean;
  private readonly open: OpenElement[] = [];
  private readonly attrkey: string;
  private readonly charkey: string;
  private readonly childkey: string;
  private readonly inArrays: boolean;
  private readonly keepsOrder: boolean;

  /** Building goes on if `onInvalid`, which gets what the validator throws, returns. */
  constructor(
    private readonly options: TreeOptions,
    private readonly onInvalid: (error: unknown) => void,
  ) {
    this.attrkey = String(options.attrkey);
    this.charkey = String(options.charkey);
    this.childkey = String(options.childkey);
    this.inArrays = Boolean(options.explicitArray);
    this.keepsOrder = Boolean(options.explicitChildren && options.preserveChildrenOrder);
    this.listsTexts = this.keepsOrder && Boolean(options.charsAsChildren);
  }

  get depth(): number {
    return this.open.length;
  }

  openElement({ name: written, attributes, namespace, map }: StartTag): void {
    const { ignoreAttrs, mapping, normalizeTags, tagNameProcessors, validator } = this.options;
    const members: Members = {};
    const hasAttributes = attributes.length > 0 && !ignoreAttrs;
    if (mapping) members[mapping.key] = map;
    if (hasAttributes) this.addAttributes(members, attributes);
    const name = processed(tagNameProcessors, normalizeTags ? normalize(written) : written) as string;
    if (this.keepsOrder) members["#name"] = name;
    if (namespace) members[`${this.attrkey}ns`] = namespace;
    const path = validator ? `${this.open.at(-1)?.path ?? ""}/${name}` : "";
    const isBare = !hasAttributes && !this.keepsOrder && !namespace;
    this.open.push({ name, path, members, isBare, text: "", hasCdata: false, map });
  }

  /** A whole run of text, or a CDATA section that is not empty. */
  addText(text: string, isCdata: boolean): void {
    const element = this.open[this.open.length - 1];
    element.text += text;
    element.hasCdata ||= isCdata;
    if (!this.listsTexts || (!this.options.includeWhiteChars && text.trim() === "")) return;
    const child = {
      "#name": "__text__",
      [this.charkey]: this.options.normalize ? collapseBlanks(text) : text,
    };
    addMember(element.members, this.childkey, child, true);
  }

  closeElement(end: SourcePosition | undefined): void {
    const element = this.open.pop() as OpenElement;
    const parent = this.open.at(-1);
    const { name, map } = element;
    const { explicitChildren, mergeAttrs, validator } = this.options;
    if (map && end) map.end = end;
    let value = this.valueOf(element);
    if (validator) {
      const siblings = parent && Object.hasOwn(parent.members, name) ? parent.members[name] : undefined;
      try {
        value = validator(element.path, siblings, value);
      } catch (error) {
        this.onInvalid(error);
      }
    }
    if (explicitChildren && !mergeAttrs && isContainer(value)) {
      if (!this.keepsOrder) value = this.withChildrenApart(value);
      else if (parent) value = this.listInParent(value, parent, map);
    }
    this.hideMap(value, map);
    if (parent) {
      addMember(parent.members, name, value, this.inArrays);
      parent.isBare = false;
    } else {
      this.root = { name, value };
    }
  }

  private addAttributes(members: Members, attributes: StartTag["attributes"]): void {
    const { attrNameProcessors, attrValueProcessors, mergeAttrs } = this.options;
    const group: Members = {};
    for (const [written, given] of attributes) {
      const value = processed(attrValueProcessors, given, written);
      const name = processed(attrNameProcessors, written) as string;
      if (mergeAttrs) addMember(members, name, value, this.inArrays);
      else setKey(group, name, value);
    }
    if (!mergeAttrs) members[this.attrkey] = group;
  }

  private valueOf({ name, members, isBare, text, hasCdata, map }: OpenElement): unknown {
    const { options, charkey } = this;
    const { emptyTag } = options;
    if (!hasCdata && text.trim() === "") {
      if (!isBare) return members;
      if (map) return text === "" || emptyTag !== "" ? members : { [charkey]: text, ...members };
      return typeof emptyTag === "function" ? emptyTag() : emptyTag === "" ? text : emptyTag;
    }
    const content = processed(options.valueProcessors, tidied(text, options), name);
    if (isBare && !map && !options.explicitCharkey) return content;
    const value = { [charkey]: content, ...members };
    // A child or a merged attribute may have the same name as the text.
    if (Object.hasOwn(members, charkey)) value[charkey] = [content].concat(members[charkey]);
    return value;
  }

  private withChildrenApart(value: Members): Members {
    const { charsAsChildren, mapping } = this.options;
    const outerKeys = [this.attrkey];
    if (!charsAsChildren) outerKeys.push(this.charkey);
    if (mapping) outerKeys.push(mapping.key);
    const outer: Members = {};
    for (const key of outerKeys) if (Object.hasOwn(value, key)) outer[key] = value[key];
    const childKeys = Object.keys(value).filter((key) => !outerKeys.includes(key));
    if (Array.isArray(value)) {
      outer[this.childkey] = value;
    } else if (childKeys.length > 0) {
      const children: Members = {};
      for (const key of childKeys) setKey(children, key, value[key]);
      outer[this.childkey] = children;
    }
    return outer;
  }

  /** Returns the copy that is kept by name. */
  private listInParent(value: Members, parent: OpenElement, map: SourceMap | undefined): unknown {
    const { "#name": _, ...unnamed } = value;
    const listed = { ...value };
    this.hideMap(listed, map);
    addMember(parent.members, this.childkey, listed, true);
    if (Array.isArray(value)) return value;
    const isText = Object.hasOwn(unnamed, this.charkey) && Object.keys(unnamed).length === 1;
    return isText && !this.options.explicitCharkey ? unnamed[this.charkey] : unnamed;
  }

  private hideMap(value: unknown, map: SourceMap | undefined): void {
    const { mapping } = this.options;
    if (mapping && !mapping.enumerable && isContainer(value) && value[mapping.key] === map) {
      Object.defineProperty(value, mapping.key, { enumerable: false });
    }
  }
}
