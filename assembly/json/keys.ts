// The keys and names that have been met. JavaScript says once what each stands for, by the serializer's own rules.
import { argument } from "../base/buffer";
import { atMost, byteAt, Char, splat } from "../base/bytes";
import { allocateZeroed, release } from "../base/heap";
import { intern, lookUp, Name, names, NO_NAME, standsAt, sweepNames } from "../base/names";
import { describeKey } from "./host";
import { cursor } from "./input";
import { Most, Role } from "./shared";


@unmanaged
export class Key {
  // What followed this key last time is tried first. `Guess` gives the offsets of these three.
  nextKey: Key;
  firstKey: Key;
  firstChild: Key;
  /** As it stands in the JSON, with its quotes and escapes. Its `id` is this key's address. */
  spelling: Name;
  role: Role;
  /** As it is written in the XML. */
  name: Name;
  /** Two keys of one object may not have the same. */
  identity: Name;
  /** The prefix that must be declared, and the prefix that it declares as an attribute. */
  prefix: Name | null;
  declares: Name | null;
  isXmlSpace: bool;
  previous: Key | null;
}

export const enum Guess {
  NextKey = 0,
  FirstKey = 4,
  FirstChild = 8,
}

/** Its fields read as zero, so its role is `Declined`. */
export const NO_KEY = changetype<Key>(0);

/** The last key that was defined. They form a list. */
let latest: Key | null = null;

export function internArgument(length: usize): Name {
  return intern(argument.start, length);
}

export function defineKey(
  role: Role,
  name: Name,
  identity: Name,
  prefix: Name | null,
  declares: Name | null,
  isXmlSpace: bool,
): Key {
  const key = changetype<Key>(allocateZeroed(offsetof<Key>()));
  key.role = name.length > <usize>Most.NameBytes ? Role.Declined : role;
  key.name = name;
  key.identity = identity;
  key.prefix = prefix;
  key.declares = declares;
  key.isXmlSpace = isXmlSpace;
  key.previous = latest;
  latest = key;
  return key;
}

export function keyCount(): u32 {
  return names.count;
}

export function forgetKeys(): void {
  for (let key = latest; key; key = latest) {
    latest = key.previous;
    release(changetype<usize>(key), offsetof<Key>());
  }
  sweepNames();
}

/** The length of the string that starts here, or 0 if it is none or is too long. */
@inline
function lengthOfString(start: usize): usize {
  if (byteAt(start) != Char.Quote) return 0;
  for (let at = start + 1; at - start < <usize>Most.NameBytes;) {
    const bytes = load<v128>(at);
    const marks = v128.or(i8x16.eq(bytes, splat(Char.Quote)), i8x16.eq(bytes, splat(Char.Backslash)));
    const stops = i8x16.bitmask(v128.or(marks, atMost(bytes, splat(0x1f))));
    at += stops ? ctz(stops) : 16;
    if (!stops) continue;
    if (byteAt(at) != Char.Backslash) return byteAt(at) == Char.Quote ? at + 1 - start : 0;
    at += 2;
  }
  return 0;
}

function findKey(): Key {
  const start = cursor.at;
  const length = lengthOfString(start);
  if (!length) return NO_KEY;
  let spelling = changetype<Name>(lookUp(start, length));
  if (spelling == NO_NAME) {
    spelling = intern(start, length);
    spelling.id = <u32>describeKey(start, length);
    changetype<Key>(spelling.id).spelling = spelling;
  }
  return changetype<Key>(spelling.id);
}

/** Reads the string at the cursor. `guess` is the address of the key that stood in such a place last time. */
@inline
export function readKey(guess: usize): Key {
  let key = load<Key>(guess);
  if (key == NO_KEY || !standsAt(key.spelling, cursor.at)) {
    key = findKey();
    store<Key>(guess, key);
  }
  cursor.at += key.spelling.length;
  return key;
}


@inline
export function guessAfter(key: Key, guess: Guess): usize {
  return changetype<usize>(key) + guess;
}
