import { isName } from "../names.js";

/** What the output ends in. The end of a start tag is held back so that it can be joined to what follows. */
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

// `join` makes a flat string; `+` would make a rope that is walked again at every use.
const flat = (...parts: string[]): string => parts.join("");

/** Checked names with their markup ready made, so that a name costs one look-up and one concatenation. */
export class TagCache {
  /** Counts start tags, across all the serializers that share this cache. */
  clock = 0;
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

  /** Bounds the table of attributes. Not to be called inside a start tag, whose repeats it would forget. */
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
