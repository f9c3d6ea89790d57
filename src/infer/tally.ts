// An outline while it grows. Its size is bounded: names for which there is no room are counted together.
import { KeySet, type Room, Siblings } from "./key-tally.js";
import { OTHER_NAMES, type Outline, type OutlineAttribute, type OutlineElement } from "./outline.js";
import { ValueTally } from "./values.js";
import { keyRankOf } from "./vocabulary.js";

/** Also bounds the recursion of everything that walks an outline. */
const MAX_DEPTH = 100;
const MAX_NAMES = 1000;
/** An element with more attributes and children than this is a record, and no pair of a key and a value. */
const MAX_KEYED_PARTS = 4;
const LEAST_ROOM = 8000;

/** Paths near the root have more room, so that sprawling markup deep down cannot crowd out a record's columns. */
const roomAt = (depth: number): number => LEAST_ROOM + 32_000 / depth;

const roomFor = (name: string): number => 1 + (name.length >> 6);

type Parts = Pick<OutlineElement, "attributes" | "declares"> & { children: readonly OutlineElement[] };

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

  /** For a namespace declaration: its first value. */
  uri: string | undefined = undefined;
  keys: KeySet | undefined;

  constructor(
    readonly name: string,
    room?: Room,
  ) {
    this.role = roleOf(name);
    const rank = this.role === AttributeRole.Data ? keyRankOf(name) : 0;
    this.keys = room && rank > 0 ? new KeySet(rank, room) : undefined;
  }

  toOutline(): OutlineAttribute {
    const { name, count } = this;
    const marksNil = this.role === AttributeRole.NilMark;
    return {
      name,
      count,
      ...this.values.toOutline(),
      ...(marksNil && { marksNil }),
      ...this.keys?.toOutline(),
    };
  }
}

/** Stands in for every namespace declaration that there is no room for. */
const DECLARATION = new AttributeTally("xmlns");

export class ElementTally extends Siblings {
  readonly text = new ValueTally();
  firstPlace = Siblings.UNSEEN;
  lastPlace = 0;
  /** How many parents have had one. */
  parents = 0;
  /** It is named `key`, and so may be followed by its value, as in a property list. */
  readonly isPairKey: boolean;
  followed = 0;
  /** It is small enough to be a key with its value, so its attributes and children collect their keys. */
  mayBeKeyed: boolean;
  /** Its own texts, if they may be the keys of its parent. */
  keys: KeySet | undefined;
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
  private parts = 0;
  readonly room: Room;

  /** Without a parent it is the top, whose children are the roots. */
  constructor(
    readonly name = "",
    private readonly parent?: ElementTally,
  ) {
    super();
    this.depth = parent ? parent.depth + 1 : 0;
    this.room = parent?.room ?? { paths: 0, keys: 0, keysMade: 0 };
    this.isPairKey = name === "key";
    this.mayBeKeyed = parent !== undefined;
    const rank = parent?.mayBeKeyed ? keyRankOf(name) : 0;
    this.keys = rank > 0 ? new KeySet(rank, this.room) : undefined;
  }

  private takeRoom(name: string): boolean {
    if (this.depth >= MAX_DEPTH || this.room.paths >= roomAt(this.depth + 1)) return false;
    this.room.paths += roomFor(name);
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
    this.countPart();
    return child;
  }

  attribute(name: string): AttributeTally {
    this.attributes ??= new Map();
    let attribute = this.attributes.get(name);
    if (attribute) return attribute;
    const hasRoom = this.attributes.size < MAX_NAMES && this.takeRoom(name);
    if (!hasRoom && roleOf(name) === AttributeRole.Namespace) return DECLARATION;
    const key = hasRoom ? name : OTHER_NAMES;
    attribute = this.attributes.get(key) ?? new AttributeTally(key, this.mayBeKeyed ? this.room : undefined);
    this.attributes.set(key, attribute);
    if (attribute.role !== AttributeRole.Namespace) this.countPart();
    return attribute;
  }

  private countPart(): void {
    if (++this.parts > MAX_KEYED_PARTS) this.forgetKeys();
  }

  /** For an element that has turned out to be more than a key with its value. */
  forgetKeys(): void {
    if (!this.mayBeKeyed) return;
    this.mayBeKeyed = false;
    for (const parts of [this.attributes, this.children]) {
      for (const part of parts?.values() ?? []) {
        part.keys?.forget();
        part.keys = undefined;
      }
    }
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

  /** Adds elements that were counted elsewhere, in this many parents. */
  add(element: OutlineElement, parents: number): void {
    if (element.min > 0) this.parents += parents;
    this.min = Math.min(this.min, element.min);
    this.max = Math.max(this.max, element.max);
    this.firstPlace = Math.min(this.firstPlace, element.firstPlace);
    this.lastPlace = Math.max(this.lastPlace, element.lastPlace);
    this.addContent(element);
  }

  /** Adds all that does not depend on how the elements are spread over their parents. */
  addContent(element: OutlineElement): void {
    this.count += element.count;
    this.followed += element.followed ?? 0;
    this.prose ||= element.prose;
    if (element.recursive && !this.recursive) this.findRecursion();
    this.recursive ||= element.recursive === true;
    this.truncated ||= element.truncated === true;
    if (this.truncated) return;
    this.text.add(element);
    for (const [name, uri] of Object.entries(element.declares ?? {})) this.attribute(name).uri ??= uri;
    for (const each of element.attributes) {
      const attribute = this.attribute(each.name);
      attribute.count += each.count;
      attribute.values.add(each);
      if (!each.marksNil) attribute.role = AttributeRole.Data;
    }
    for (const each of element.children) {
      this.child(each.name).add(each, element.count);
      if (each.max > 1) this.forgetKeys();
    }
  }

  /** Adds the keys of these elements and of all below. With a serial number, they all lie in that one parent. */
  addKeys(element: OutlineElement, parentSerial?: number): void {
    for (const each of element.attributes) this.attributes?.get(each.name)?.keys?.add(each, parentSerial);
    for (const each of element.children) {
      const child = this.children?.get(each.name);
      child?.keys?.add(each, parentSerial);
      child?.addKeys(each);
    }
  }

  /** For the top: adds documents that were counted elsewhere. */
  addDocuments({ documents, roots }: Outline): void {
    this.count += documents;
    for (const root of roots) {
      const tally = this.child(root.name);
      tally.add(root, documents);
      tally.addKeys(root);
    }
  }

  /** Whether these children fit without reaching a bound, at which the order of counting would matter. */
  hasRoomFor(children: readonly OutlineElement[]): boolean {
    let paths = this.room.paths;
    function fits(tally: ElementTally | undefined, element: Parts): boolean {
      const attributes = [
        ...element.attributes.map(({ name }) => name),
        ...Object.keys(element.declares ?? {}),
      ];
      const lists = [
        [tally?.attributes, attributes],
        [tally?.children, element.children.map(({ name }) => name)],
      ] as const;
      for (const [known, names] of lists) {
        const added = names.filter((name) => !known?.has(name));
        if (names.includes(OTHER_NAMES) || (known?.size ?? 0) + added.length >= MAX_NAMES) return false;
        for (const name of added) paths += roomFor(name);
      }
      return element.children.every((child) => fits(tally?.children?.get(child.name), child));
    }
    return fits(this, { attributes: [], children }) && (paths < LEAST_ROOM || paths === this.room.paths);
  }

  toOutline(): OutlineElement {
    const { name, count, max, firstPlace, lastPlace, prose, recursive, truncated, parents, followed } = this;
    const { spelling, ...values } = this.text.toOutline();
    const children = this.childOutlines();
    const attributes = [...(this.attributes?.values() ?? [])];
    const declared = attributes.flatMap(({ name, uri }) => (uri === undefined ? [] : [[name, uri]]));
    return {
      name,
      count,
      min: parents < (this.parent?.count ?? 0) ? 0 : Math.min(this.min, this.inParent || max),
      max,
      firstPlace,
      lastPlace,
      ...values,
      // With children, its value is all the text inside it, of which its own is only a part.
      ...(children.length === 0 ? spelling && { spelling } : values.type !== "empty" && { type: "string" }),
      prose,
      ...(recursive && { recursive }),
      ...(truncated && { truncated }),
      ...(this.isPairKey && { followed }),
      ...this.keys?.toOutline(),
      ...(declared.length > 0 && { declares: Object.fromEntries(declared) }),
      attributes: attributes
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
    this.only = this.top.count === 0 ? outline : undefined;
    this.top.addDocuments(outline);
  }

  /** Of all that were added so far. */
  get outline(): Outline {
    return this.only ?? { documents: this.top.count, roots: this.top.childOutlines() };
  }
}
