// Counts the keys that may tell siblings apart, as `Name` does in `<Data Name="User">`, and the values of each.
import type { OutlineKey, OutlineKeys } from "./outline.js";
import { ValueTally } from "./values.js";

export const LONGEST_KEY = 80;
/** For one path, and for a whole outline. */
const MAX_KEYS = 400;
const MAX_KEYS_IN_ALL = 12_000;
/** A value that comes more often than this in one parent sorts the siblings, and does not name them. */
const MAX_REPEATS = 32;

/** What an outline has used of its bounds. */
export interface Room {
  paths: number;
  keys: number;
  /** Those that were forgotten again count too. */
  keysMade: number;
}

export const hasRoomForKeys = (room: Room, count: number): boolean => room.keys + count <= MAX_KEYS_IN_ALL;

/** A path has to spell the key in quotes, and has no way to escape one. */
const isUsable = (key: string): boolean =>
  key.length <= LONGEST_KEY && key === key.trim() && !(key.includes('"') && key.includes("'"));

/** Counts like elements, and how many of them one parent has. */
export class Siblings {
  /** Where a minimum starts. Infinity would make the engine box every count that is compared with it. */
  static readonly UNSEEN = 2 ** 30 - 1;
  count = 0;
  min = Siblings.UNSEEN;
  max = 0;
  /** The serial number of the latest parent that had one, and how many it has had so far. */
  parentSerial = -1;
  inParent = 0;

  /** Ends the count for the latest parent. */
  leaveParent(): void {
    if (this.inParent > 0 && this.inParent < this.min) this.min = this.inParent;
    this.inParent = 0;
  }

  addInParent(parentSerial: number, count: number): void {
    if (this.parentSerial !== parentSerial) this.leaveParent();
    this.parentSerial = parentSerial;
    this.inParent += count;
    if (this.inParent > this.max) this.max = this.inParent;
  }
}

/** The values of the few parts that come with a key. A search among so few is faster than a map. */
class Parts {
  readonly names: string[] = [];
  readonly values: ValueTally[] = [];

  valuesOf(name: string): ValueTally {
    const { names, values } = this;
    for (let index = 0; index < names.length; index++) if (names[index] === name) return values[index];
    // Namespace declarations are no data, and there may be any number of them.
    if (name === "xmlns" || name.startsWith("xmlns:")) return new ValueTally();
    names.push(name);
    return values[values.push(new ValueTally()) - 1];
  }
}

export class KeyTally extends Siblings {
  readonly text = new ValueTally();
  /** The key that followed it last time. */
  next: KeyTally | undefined = undefined;
  private attributes: Parts | undefined = undefined;
  private children: Parts | undefined = undefined;

  constructor(readonly key: string) {
    super();
  }

  childValues(name: string): ValueTally {
    this.children ??= new Parts();
    return this.children.valuesOf(name);
  }

  attributeValues(name: string): ValueTally {
    this.attributes ??= new Parts();
    return this.attributes.valuesOf(name);
  }

  /** By a name as the outline has it. */
  valuesOf(name: string): ValueTally {
    if (name === ".") return this.text;
    return name.startsWith("@") ? this.attributeValues(name.slice(1)) : this.childValues(name);
  }

  toOutline(): OutlineKey {
    const { key, count, max, attributes, children } = this;
    const names = [".", ...(attributes?.names.map((name) => `@${name}`) ?? []), ...(children?.names ?? [])];
    const values = names.sort().map((name) => ({ name, ...this.valuesOf(name).toOutline() }));
    return { key, count, max, values: values.filter(({ filled }) => filled > 0) };
  }
}

/** The values of one attribute or child, for as long as they may be keys. */
export class KeySet {
  isOpen = true;
  private isOverrun = false;
  private readonly keys = new Map<string, KeyTally>();
  private last: KeyTally | undefined = undefined;

  /** Of several candidates in one element, that with the highest rank is the key. */
  constructor(
    readonly rank: number,
    private readonly room: Room = { paths: 0, keys: 0, keysMade: 0 },
  ) {}

  /** Undefined for an empty text, and once the values have proved to be no keys. */
  find(text: string): KeyTally | undefined {
    const { last } = this;
    // Keys tend to come in the same order again, and comparing a new string costs less than hashing it.
    let key = last?.next;
    if (key === undefined || key.key !== text) {
      key = this.lookUp(text);
      if (last !== undefined) last.next = key;
    }
    this.last = key;
    return key;
  }

  private lookUp(text: string): KeyTally | undefined {
    let key = this.keys.get(text);
    if (key !== undefined || text === "" || !this.isOpen) return key;
    if (this.keys.size >= MAX_KEYS || !hasRoomForKeys(this.room, 1) || !isUsable(text)) {
      this.overrun();
      return undefined;
    }
    // Joining makes a copy; a slice would keep all the text around it alive.
    key = new KeyTally([...text].join(""));
    this.keys.set(key.key, key);
    this.room.keys++;
    this.room.keysMade++;
    return key;
  }

  count(key: KeyTally, parentSerial: number, count: number): void {
    key.count += count;
    key.addInParent(parentSerial, count);
    if (key.max > MAX_REPEATS) this.overrun();
  }

  /** Adds keys that were counted elsewhere: in parents of their own, or all in the one with this serial number. */
  add({ keys = [], manyKeys }: OutlineKeys, parentSerial?: number): void {
    if (manyKeys && this.isOpen) this.overrun();
    for (const found of keys) {
      const key = this.find(found.key);
      if (key === undefined) return;
      if (parentSerial === undefined) {
        key.count += found.count;
        key.max = Math.max(key.max, found.max);
      } else this.count(key, parentSerial, found.count);
      for (const values of found.values) key.valuesOf(values.name).add(values);
    }
  }

  forget(): void {
    this.isOpen = this.isOverrun = false;
    this.room.keys -= this.keys.size;
    this.keys.clear();
    this.last = undefined;
  }

  toOutline(): OutlineKeys {
    if (this.isOverrun) return { manyKeys: true };
    return this.keys.size > 0 ? { keys: [...this.keys.values()].map((key) => key.toOutline()) } : {};
  }

  private overrun(): void {
    this.forget();
    this.isOverrun = true;
  }
}
