// Every name is stored once, so that names compare as pointers and cross to JavaScript as ids.
import { Buffer, BUFFER, workspace } from "./buffer";
import { atMost, Char, putWord, sameBytes, startsWith } from "./bytes";
import { allocateZeroed, release } from "./heap";

const FIRST_BUCKET_BITS = 10;
/** Sixteen set bytes and sixteen clear ones: loading from the middle masks a short name. */
const lengthMasks = memory.data<i64>([-1, -1, 0, 0]);
/** @lasting */
const buckets = changetype<Buffer>(memory.data(BUFFER));

/** Why the plain scanner must hand over a tag that has this name. */
export const enum Hook {
  StartsPath = 1,
  HasAttributeList = 2,
  XmlSpace = 4,
  /** It ends in ":nil". */
  Nil = 8,
  /** It starts with "xmlns". */
  Declares = 32,
  /** What the `namespaces` option makes of it is not known, or needs more than `shown`. */
  Unresolved = 64,
  /** It is the name of the open record. */
  Record = 128,
}

export const enum Keep {
  /** The options or the scanner itself refer to it. */
  Always = 1,
  /** The document's DTD has declared something for it. */
  WhileDeclared = 2,
  ForOneSweep = 4,
}

/** Its UTF-8 follows the header, padded with zeros to whole vectors. */
@unmanaged
export class Name {
  next: Name | null;
  length: usize;
  /** What JavaScript knows it by; 0 until announced. */
  id: u32;
  hooks: u8;
  /** The reasons to `Keep` it when names are swept. */
  kept: u8;
  /** Its details count how often an element of this name opens; see tables/namesakes.ts. */
  namesRecord: bool;
  /** When it was last seen, which finds a duplicate in constant time. */
  stamp: u64;
  hash: u32;
  lazyDetails: Details | null;
  /** An element's name after the `namespaces` option, unless it is Unresolved. */
  shown: Name;
  // The names that came after this one last time, which the plain scanner tries first.
  firstChild: Name;
  nextSibling: Name;
  nextAttribute: Name;


  @inline
  get bytes(): usize {
    return changetype<usize>(this) + NAME_HEADER;
  }

  get details(): Details {
    if (!this.lazyDetails) this.lazyDetails = changetype<Details>(allocateZeroed(offsetof<Details>()));
    return changetype<Details>(this.lazyDetails);
  }
}

/** Rounded up, so that the bytes are aligned for vectors. */
const NAME_HEADER: usize = (offsetof<Name>() + 15) & ~15;

/** Its fields read as zero, so the lack of a name needs no special case. */
export const NO_NAME = changetype<Name>(0);

/** What only a few names need. */
@unmanaged
export class Details {
  entity: usize;
  parameterEntity: usize;
  attributeList: usize;
  /** For a pair of element and attribute: how the DTD declares it. */
  attributeType: i32;
  /** The path steps that may start at any element of this name. */
  firstStep: usize;
  openCount: u32;
  timesOpened: u32;
  /** See `countChild` in tables/levels.ts. */
  counter: usize;
  traits: i32;
  /** The `Notice`s given for it, as bits, above which stands the number of the document. */
  noticed: u32;
  /** For a prefix: its URI. */
  binding: Name | null;
  /** For a prefix: the depth of the element that declares it. */
  boundAt: usize;
  /** For a URI: the prefix that the user chose. */
  mappedPrefix: Name | null;
  /** For a prefix: the user has chosen it for some URI. */
  isHandedOut: bool;
  // Caches, which a sweep clears.
  prefix: Name | null;
  local: Name | null;
  renamed: Name | null;
  renamedTo: Name | null;
}

/** @lasting */
export namespace names {
  /** Long names count more than once, so that this bounds their memory too. */
  export let count: u32 = 0;
  export let lastId: u32 = 0;
  export let stamp: u64 = 0;
  export let table: usize = 0;
  export let shift: u32 = 0;
  /** Random multipliers, so that no document can choose names that collide. */
  export let lowSeed: u64 = 0;
  export let highSeed: u64 = 0;
}

function makeTable(bits: i32): void {
  const size = (<usize>4) << bits;
  buckets.truncate(0);
  names.table = buckets.push(size);
  names.shift = 32 - bits;
  memory.fill(names.table, 0, size);
}

export function clearNames(): void {
  names.count = names.lastId = 0;
  makeTable(FIRST_BUCKET_BITS);
}

/** The bytes up to a blank, `/`, `<`, `=`, `>` or `?`. They are a name if the table holds them. */
@inline
export function spanOfName(at: usize, spaces: v128, slashes: v128, threes: v128, questions: v128): usize {
  let length: usize = 0;
  while (true) {
    const bytes = load<v128>(at + length);
    // The bytes 3C to 3F, `<=>?`, differ only in their two lowest bits.
    const marks = v128.or(i8x16.eq(bytes, slashes), i8x16.eq(v128.or(bytes, threes), questions));
    const stops = i8x16.bitmask(v128.or(atMost(bytes, spaces), marks));
    if (stops) return length + ctz(stops);
    length += 16;
  }
}


@inline
function mix(hash: u64, low: u64, high: u64): u64 {
  return (rotl(hash, 29) ^ low) * names.lowSeed + high * names.highSeed;
}


@inline
function maskedWord(at: usize, length: usize, offset: usize): u64 {
  return load<u64>(at + offset) & load<u64>(lengthMasks + 16 + offset - length);
}


@inline
function hashOf(at: usize, length: usize): u32 {
  let hash: u64 = 0;
  for (; length > 16; length -= 16, at += 16) hash = mix(hash, load<u64>(at), load<u64>(at, 8));
  return <u32>(mix(hash, maskedWord(at, length, 0), maskedWord(at, length, 8)) >> 32);
}


@inline
function bucketOf(hash: u32): usize {
  return names.table + ((hash >> names.shift) << 2);
}


@inline
function equalPrefix(a: usize, b: usize): usize {
  return ctz(~i8x16.bitmask(i8x16.eq(load<v128>(a), load<v128>(b))));
}

/** True when the name's bytes stand at this place. */
@inline
export function standsAt(name: Name, at: usize): bool {
  let same = equalPrefix(at, name.bytes);
  if (same == 16) {
    for (let more: usize = 16; more == 16 && same < name.length; same += more) {
      more = equalPrefix(at + same, name.bytes + same);
    }
  }
  return same >= name.length;
}

/** Makes no call, so that the plain scanner keeps its registers. */
@inline
export function findName(at: usize, length: usize): Name | null {
  let name: Name | null;
  if (length < 16) {
    const low = maskedWord(at, length, 0);
    const high = maskedWord(at, length, 8);
    name = load<Name | null>(bucketOf(<u32>(mix(0, low, high) >> 32)));
    while (name && ((load<u64>(name.bytes) ^ low) | (load<u64>(name.bytes, 8) ^ high)) != 0) name = name.next;
  } else {
    name = load<Name | null>(bucketOf(hashOf(at, length)));
    while (name && !(name.length == length && standsAt(name, at))) name = name.next;
  }
  return name;
}

export function lookUp(at: usize, length: usize): Name | null {
  return findName(at, length);
}

function link(name: Name): void {
  const bucket = bucketOf(name.hash);
  name.next = load<Name | null>(bucket);
  store<Name>(bucket, name);
}

/** Empties the table and returns its names as one list. */
function unlinkAll(bits: i32): Name | null {
  let all: Name | null = null;
  for (let bucket = buckets.start; bucket < buckets.end; bucket += 4) {
    let name = load<Name | null>(bucket);
    while (name) {
      const next = name.next;
      name.next = all;
      all = name;
      name = next;
    }
  }
  makeTable(bits);
  return all;
}

function sizeOfName(length: usize): usize {
  return NAME_HEADER + (length | 15) + 1;
}

function weightOf(length: usize): u32 {
  return <u32>(1 + (length >> 6));
}

export function intern(at: usize, length: usize): Name {
  const known = lookUp(at, length);
  if (known) return known;
  names.count += weightOf(length);
  if (names.count > (<u32>1) << (31 - names.shift)) {
    for (let name = unlinkAll(34 - names.shift); name;) {
      const next = name.next;
      link(name);
      name = next;
    }
  }
  const name = changetype<Name>(allocateZeroed(sizeOfName(length)));
  name.length = length;
  name.hash = hashOf(at, length);
  memory.copy(name.bytes, at, length);
  name.hooks = <u8>(startsWith(name.bytes, "xmlns") ? Hook.Unresolved | Hook.Declares : Hook.Unresolved);
  if (length > 4 && startsWith(at + length - 4, ":nil")) name.hooks |= <u8>Hook.Nil;
  link(name);
  return name;
}

export function internWord(word: string): Name {
  workspace.truncate(0);
  const start = workspace.reserve(64);
  return intern(start, putWord(start, word) - start);
}

/** Interns any text, such as a URI. A leading space keeps it from being taken for a name. */
export function internText(at: usize, length: usize): Name {
  workspace.truncate(0);
  workspace.appendByte(Char.Space);
  workspace.append(at, length);
  return intern(workspace.start, workspace.length);
}

export const PAIR_KEY_BYTES: usize = 9;
const pairKeyBytes = memory.data(32);

/** The bytes that stand for two names in the table; like text, they start with a blank. */
export function pairKey(first: Name, second: Name): usize {
  store<u8>(pairKeyBytes, Char.Tab);
  store<Name>(pairKeyBytes, first, 1);
  store<Name>(pairKeyBytes, second, 5);
  return pairKeyBytes;
}

export function holdsText(text: Name, at: usize, length: usize): bool {
  return text.length == length + 1 && sameBytes(text.bytes + 1, at, length);
}

export function pin(name: Name): Name {
  name.kept |= <u8>Keep.Always;
  return name;
}

/** Marks a name that is in use, just before a sweep. */
export function keepName(name: Name | null): void {
  if (name) name.kept |= <u8>Keep.ForOneSweep;
}

/** Frees the names that nothing keeps, so that endless new names need no more memory. */
export function sweepNames(): void {
  names.lastId = 0;
  for (let name = unlinkAll(32 - names.shift); name;) {
    const next = name.next;
    const details = name.lazyDetails;
    if (name.kept) {
      name.kept &= ~(<u8>Keep.ForOneSweep);
      name.id = 0;
      name.firstChild = name.nextSibling = name.nextAttribute = NO_NAME;
      if (details) details.prefix = details.local = details.renamed = details.renamedTo = null;
      link(name);
    } else {
      if (details) release(changetype<usize>(details), offsetof<Details>());
      release(changetype<usize>(name), sizeOfName(name.length));
      names.count -= weightOf(name.length);
    }
    name = next;
  }
}
