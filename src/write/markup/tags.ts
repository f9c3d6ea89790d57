import { isName } from "../../names.js";

/**
 * What the output so far ends in. The closing quote and the `>` of a start tag are held back, so that they can be
 * written as one string with whatever follows.
 */
export const enum TagState {
  Content,
  AfterName,
  AfterValue,
}

export interface ElementTag {
  name: string;
  /** For each `TagState`: the end of the previous tag, then `<name`. */
  start: string[];
  /** The same with its `>`, for an element without attributes. */
  bareStart: string[];
  end: string;
}

export interface AttributeTag {
  /** For each `TagState`: the end of the previous value, then ` name="`. */
  start: string[];
  /** The number of the last start tag that had this attribute. */
  lastUse: number;
}

const MOST_NAMES = 4096;

// `join` makes a flat string, where `+` would make a tree of parts that the engine walks again at every use.
const flat = (...parts: string[]): string => parts.join("");

/**
 * Caches the names that have been checked, with their markup, so that writing a name again costs one look-up and one
 * concatenation.
 */
export class TagCache {
  /** Counts start tags, across all the serializers that share this cache. */
  startTagCount = 0;
  private readonly elements = new Map<string, ElementTag>();
  private readonly attributes = new Map<string, AttributeTag>();

  constructor(private readonly quote: string) {}

  /** `undefined` for what is not a name. */
  element(name: string): ElementTag | undefined {
    return this.elements.get(name) ?? this.addElement(name);
  }

  attribute(name: string): AttributeTag | undefined {
    return this.attributes.get(name) ?? this.addAttribute(name);
  }

  /**
   * Keeps the table of attributes from growing without limit. It must not be called inside a start tag, since it
   * forgets what detects a duplicate.
   */
  trim(): void {
    if (this.attributes.size > MOST_NAMES) this.attributes.clear();
  }

  private addElement(name: string): ElementTag | undefined {
    if (typeof name !== "string" || !isName(name)) return undefined;
    if (this.elements.size > MOST_NAMES) this.elements.clear();
    const start = [flat("<", name), flat("><", name), flat(this.quote, "><", name)];
    const tag = { name, start, bareStart: start.map((each) => flat(each, ">")), end: flat("</", name, ">") };
    this.elements.set(name, tag);
    return tag;
  }

  private addAttribute(name: string): AttributeTag | undefined {
    if (typeof name !== "string" || !isName(name)) return undefined;
    const first = flat(" ", name, "=", this.quote);
    const tag = { start: ["", first, flat(this.quote, first)], lastUse: 0 };
    this.attributes.set(name, tag);
    return tag;
  }
}
