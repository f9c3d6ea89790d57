// The keys and names in lines of JSON, found by their bytes, with their markup ready made.
import { isName } from "../../surface/utilities.js";
import { makeName, type WritePlan } from "../../surface/writing.js";

/** Deeper records go the general way, which bounds the recursion here. */
export const MOST_DEPTH = 48;
/** A power of two. A key that finds its slot and the next few taken pushes the last of them out. */
const SLOTS = 4096;
const PROBES = 4;
const LONGEST_NAME = 256;

/** Bytes, four to a word, so that they are copied and compared four at a time. */
export interface Words {
  words: Int32Array;
  length: number;
}

export function wordsOf(text: string): Words {
  const bytes = Buffer.from(`${text}\0\0\0`);
  const words = Int32Array.from({ length: bytes.length >> 2 }, (_, index) => bytes.readInt32LE(4 * index));
  return { words, length: bytes.length - 3 };
}

/** In the tree shapes every name has the role `Element`, and serves attributes too. */
export const enum Role {
  Element,
  Attribute,
  Text,
  /** Only the general way can write it, or say what is wrong with it. */
  Other,
}

export interface Name {
  key: Words;
  /** How many more bytes than UTF-16 units the key has. */
  surplusBytes: number;
  role: Role;
  /** `<name`, `</name>` and ` name="`. */
  start: Words;
  end: Words;
  attribute: Words;
  /** Empty for none. */
  prefix: string;
  /** As an attribute, it declares this prefix. */
  declares: string;
  /** For each depth, the number of the last object that had this key. */
  lastObjects: number[];
}

export class NameTable {
  /** Counts the names that were pushed out, and whose repeats in an object would go unseen. */
  forgotten = 0;
  private readonly slots: (Name | undefined)[] = new Array(SLOTS + PROBES).fill(undefined);
  /** Keys that become one name share its record of use, and so count as repeats. */
  private readonly uses = new Map<string, number[]>();

  constructor(private readonly plan: WritePlan) {}

  /** The name whose key has the bytes from `start` to `end`. At least four bytes can be read past them. */
  find(input: Buffer, view: DataView, start: number, end: number, hash: number): Name | undefined {
    const { slots } = this;
    let slot = (hash ^ (hash >>> 15)) & (SLOTS - 1);
    for (const last = slot + PROBES - 1; ; slot++) {
      const name = slots[slot];
      if (name === undefined) break;
      if (name.key.length === end - start && isAt(name.key, view, start)) return name;
      if (slot < last) continue;
      this.forgotten++;
      break;
    }
    if (end - start > LONGEST_NAME) return undefined;
    slots[slot] = this.nameFor(input.toString("utf8", start, end));
    return slots[slot];
  }

  nameFor(key: string): Name {
    const { shape, attributePrefix, textKey, names, serializer } = this.plan;
    const isCompact = shape === "compact";
    const isAttribute = isCompact && attributePrefix !== "" && key.startsWith(attributePrefix);
    let name = isAttribute ? key.slice(attributePrefix.length) : key;
    if (names !== "error") name = makeName(name, names === "escape");
    let role = isAttribute ? Role.Attribute : Role.Element;
    if (!isName(name) || key === "#children" || (name === "xml:space" && serializer.indent))
      role = Role.Other;
    if (isCompact && key === textKey) role = Role.Text;
    // An escape needs decoding, and JavaScript puts the keys that are numbers first.
    if (/[^ -[\]-\uffff]|^\d+$/.test(key)) role = Role.Other;

    const { uses } = this;
    if (uses.size > SLOTS) {
      uses.clear();
      this.slots.fill(undefined);
      this.forgotten++;
    }
    const use = `${role} ${name}`;
    const lastObjects = uses.get(use) ?? new Array(MOST_DEPTH + 1).fill(0);
    uses.set(use, lastObjects);
    const colon = name.lastIndexOf(":");
    return {
      key: wordsOf(key),
      surplusBytes: Buffer.byteLength(key) - key.length,
      role,
      start: wordsOf(`<${name}`),
      end: wordsOf(`</${name}>`),
      attribute: wordsOf(` ${name}="`),
      prefix: colon < 0 ? "" : name.slice(0, colon) || ":",
      declares: name.startsWith("xmlns:") ? name.slice(6) || ":" : "",
      lastObjects,
    };
  }
}

/** Whether these bytes stand at the index. Up to three more are read. */
export function isAt({ words, length }: Words, view: DataView, at: number): boolean {
  const whole = length >> 2;
  for (let index = 0; index < whole; index++) {
    if (view.getInt32(at + 4 * index, true) !== words[index]) return false;
  }
  const rest = length & 3;
  return rest === 0 || (view.getInt32(at + 4 * whole, true) & ((1 << (8 * rest)) - 1)) === words[whole];
}
