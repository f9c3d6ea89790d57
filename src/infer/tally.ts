// An outline while it grows. Its size is bounded: names for which there is no room are counted together.
import { OTHER_NAMES, type Outline, type OutlineAttribute, type OutlineElement } from "./outline.js";
import { ValueTally } from "./values.js";

/** Also bounds the recursion of everything that walks an outline. */
const MAX_DEPTH = 100;
const MAX_NAMES = 1000;
/** Where a minimum starts. Infinity would make the engine box every count that is compared with it. */
const UNSEEN = 2 ** 30 - 1;

/** Paths near the root have more room, so that sprawling markup deep down cannot crowd out a record's columns. */
const roomAt = (depth: number): number => 8000 + 32_000 / depth;

export const enum AttributeRole {
  Data,
  Namespace,
  /** It is named like `xsi:nil`, and so far has only said whether its element is nil. */
  NilMark,
}

function roleOf(name: string): AttributeRole {
  if (name === "xmlns" || name.startsWith("xmlns:")) return AttributeRole.Namespace;
  return /^[^:]+:nil$/.test(name) ? AttributeRole.NilMark : AttributeRole.Data;
}

export class AttributeTally {
  readonly values = new ValueTally();
  count = 0;
  role: AttributeRole;
  /** The attribute that followed it last time. */
  next: AttributeTally | undefined = undefined;

  constructor(readonly name: string) {
    this.role = roleOf(name);
  }

  toOutline(): OutlineAttribute {
    const { name, count } = this;
    const { type, filled, characters, sample } = this.values;
    const marksNil = this.role === AttributeRole.NilMark;
    return { name, count, type, filled, characters, sample, ...(marksNil && { marksNil }) };
  }
}

/** Stands in for every namespace declaration that there is no room for. */
const DECLARATION = new AttributeTally("xmlns");

export class ElementTally {
  readonly text = new ValueTally();
  count = 0;
  min = UNSEEN;
  max = 0;
  firstPlace = UNSEEN;
  lastPlace = 0;
  /** How many parents have had one. */
  parents = 0;
  /** The serial number of the latest such parent, and how many it has had so far. */
  parentSerial = -1;
  inParent = 0;
  prose = false;
  recursive = false;
  truncated = false;
  /** Where its content is counted: here, or further up if it is recursive. */
  content: ElementTally = this;
  /** What came last time: guessing that it comes again spares most look-ups. */
  next: ElementTally | undefined = undefined;
  firstChild: ElementTally | undefined = undefined;
  firstAttribute: AttributeTally | undefined = undefined;
  private children: Map<string, ElementTally> | undefined = undefined;
  private attributes: Map<string, AttributeTally> | undefined = undefined;
  private readonly depth: number;
  private readonly paths: { used: number };

  /** Without a parent it is the top, whose children are the roots. */
  constructor(
    readonly name = "",
    private readonly parent?: ElementTally,
  ) {
    this.depth = parent ? parent.depth + 1 : 0;
    this.paths = parent?.paths ?? { used: 0 };
  }

  private takeRoom(name: string): boolean {
    if (this.depth >= MAX_DEPTH || this.paths.used >= roomAt(this.depth + 1)) return false;
    this.paths.used += 1 + (name.length >> 6);
    return true;
  }

  child(name: string): ElementTally {
    this.children ??= new Map();
    let child = this.children.get(name) ?? this.children.get(OTHER_NAMES);
    if (child) return child;
    const hasRoom = this.takeRoom(name);
    child = new ElementTally(hasRoom && this.children.size < MAX_NAMES ? name : OTHER_NAMES, this);
    child.truncated = !hasRoom;
    this.children.set(child.name, child);
    return child;
  }

  attribute(name: string): AttributeTally {
    this.attributes ??= new Map();
    let attribute = this.attributes.get(name);
    if (attribute) return attribute;
    const hasRoom = this.attributes.size < MAX_NAMES && this.takeRoom(name);
    if (!hasRoom && roleOf(name) === AttributeRole.Namespace) return DECLARATION;
    const key = hasRoom ? name : OTHER_NAMES;
    attribute = this.attributes.get(key) ?? new AttributeTally(key);
    this.attributes.set(key, attribute);
    return attribute;
  }

  /** Makes it recursive if it lies inside three elements of its name, so that nesting adds no paths without end. */
  findRecursion(): void {
    if (this.name === OTHER_NAMES) return;
    const namesakes: ElementTally[] = [];
    for (let above = this.parent; above; above = above.parent) {
      if (above.name === this.name) namesakes.push(above);
    }
    this.recursive = namesakes.length >= 3;
    if (this.recursive) this.content = namesakes[0];
  }

  /** Ends the count for the latest parent. */
  leaveParent(): void {
    if (this.inParent > 0 && this.inParent < this.min) this.min = this.inParent;
    this.inParent = 0;
  }

  /** Adds elements that were counted elsewhere, in this many parents. */
  add(element: OutlineElement, parents: number): void {
    this.count += element.count;
    if (element.min > 0) this.parents += parents;
    this.min = Math.min(this.min, element.min);
    this.max = Math.max(this.max, element.max);
    this.firstPlace = Math.min(this.firstPlace, element.firstPlace);
    this.lastPlace = Math.max(this.lastPlace, element.lastPlace);
    this.prose ||= element.prose;
    this.recursive ||= element.recursive === true;
    this.truncated ||= element.truncated === true;
    if (this.truncated) return;
    this.text.add(element);
    for (const each of element.attributes) {
      const attribute = this.attribute(each.name);
      attribute.count += each.count;
      attribute.values.add(each);
      if (!each.marksNil) attribute.role = AttributeRole.Data;
    }
    for (const child of element.children) this.child(child.name).add(child, element.count);
  }

  toOutline(): OutlineElement {
    const { name, count, max, firstPlace, lastPlace, prose, recursive, truncated, parents } = this;
    const { type, filled, characters, sample } = this.text;
    const children = this.childOutlines();
    return {
      name,
      count,
      min: parents < (this.parent?.count ?? 0) ? 0 : Math.min(this.min, this.inParent || max),
      max,
      firstPlace,
      lastPlace,
      type: children.length > 0 && type !== "empty" ? "string" : type,
      filled,
      characters,
      sample,
      prose,
      ...(recursive && { recursive }),
      ...(truncated && { truncated }),
      attributes: [...(this.attributes?.values() ?? [])]
        .filter(({ role }) => role !== AttributeRole.Namespace)
        .map((attribute) => attribute.toOutline()),
      children,
    };
  }

  childOutlines(): OutlineElement[] {
    return [...(this.children?.values() ?? [])].map((child) => child.toOutline());
  }
}

/** Merges outlines one at a time, in bounded memory however many there are. */
export class OutlineMerger {
  private readonly top = new ElementTally();
  /** An only outline stays as it is: counting its paths again in another order could leave out others. */
  private only: Outline | undefined = undefined;

  add(outline: Outline): void {
    const { documents, roots } = outline;
    this.only = this.top.count === 0 ? outline : undefined;
    this.top.count += documents;
    for (const root of roots) this.top.child(root.name).add(root, documents);
  }

  /** Of all that were added so far. */
  get outline(): Outline {
    return this.only ?? { documents: this.top.count, roots: this.top.childOutlines() };
  }
}

/** Elements from several paths, as if they were at one. It has the first one's name. */
export function mergeElements(elements: readonly OutlineElement[]): OutlineElement {
  if (elements.length === 1) return elements[0];
  const merged = new ElementTally().child(elements[0].name);
  for (const element of elements) merged.add(element, 0);
  return merged.toOutline();
}
