// The compact writer writes children in document order, as groups of one name: `"a":1,` or `"a":[1,2],`.
// When a name comes back after another, the element's groups are regrouped as it closes.
import { Buffer, BUFFER, workspace } from "../base/buffer";
import { Char, copyBytes } from "../base/bytes";
import { keepName, Name, names } from "../base/names";
import { json, output } from "./json";


@unmanaged
class Group {
  name: Name;
  /** Of its key, from the start of the record. */
  offset: usize;
  /** With its quotes and colon. */
  keyLength: usize;
  isArray: bool;
  isFirst: bool;
  /** While regrouping: the next group of this name, and for the first one the last. */
  next: Group | null;
  last: Group;
  end: usize;
}

const GROUP: usize = offsetof<Group>();
/** @notInKey It is empty between records. */
export const groups = changetype<Buffer>(memory.data(BUFFER));

export function resetGroups(): void {
  groups.truncate(0);
}

/** The names of earlier children are compared until their parent ends. */
export function keepGroupNames(): void {
  for (let at = groups.start; at < groups.end; at += GROUP) keepName(changetype<Group>(at).name);
}

/** Offsets count from here, as the output may move and earlier records may leave it. */
@inline
export function recordStart(): usize {
  return output.start + json.completeLength;
}


@inline
export function lastGroup(): Group {
  return changetype<Group>(groups.end - GROUP);
}

/** Starts a group whose key is about to be written at `to`. */
@inline
export function pushGroup(name: Name, to: usize, keyLength: usize, isArray: bool): void {
  const group = changetype<Group>(groups.pushInline(GROUP));
  group.name = name;
  group.offset = to - recordStart();
  group.keyLength = keyLength;
  group.isArray = isArray;
}

/** For the keys of attributes and of text, which rarely need a group. */
export function pushSingle(name: Name, to: usize, keyLength: usize): void {
  pushGroup(name, to, keyLength, false);
}

/** Follows the removal of one member from the output. */
export function removeMember(first: usize, offset: usize, length: usize): void {
  let kept = first;
  for (let at = first; at < groups.end; at += GROUP) {
    const group = changetype<Group>(at);
    if (group.offset == offset) continue;
    if (group.offset > offset) group.offset -= length;
    memory.copy(kept, at, GROUP);
    kept += GROUP;
  }
  groups.end = kept;
}

/** A second value has come: puts `[` before the first. */
export function makeArray(group: Group, to: usize): usize {
  const value = recordStart() + group.offset + group.keyLength;
  if (to - value > 256) {
    memory.copy(value + 1, value, to - value);
  } else {
    // Backwards in whole vectors, the first of which may reach past the end.
    for (let at = value + ((to - value) & ~15); at + 16 > value; at -= 16) store<v128>(at, load<v128>(at), 1);
  }
  store<u8>(value, Char.OpenBracket);
  group.isArray = true;
  return to + 1;
}


@inline
export function putArrayEnd(to: usize): usize {
  store<u16>(to - 1, Char.CloseBracket | (Char.Comma << 8));
  return to + 1;
}

function hasRepeatedName(first: usize): bool {
  const stamp = ++names.stamp;
  for (let at = first; at < groups.end; at += GROUP) {
    const name = changetype<Group>(at).name;
    if (name.stamp == stamp) return true;
    name.stamp = stamp;
  }
  return false;
}

function linkGroups(first: usize, endOffset: usize): void {
  // A name's stamp points at its first group.
  const base = names.stamp + 1;
  names.stamp += groups.end - first;
  for (let at = first; at < groups.end; at += GROUP) {
    const group = changetype<Group>(at);
    group.end = at + GROUP < groups.end ? changetype<Group>(at + GROUP).offset : endOffset;
    group.next = null;
    group.isFirst = group.name.stamp < base;
    if (group.isFirst) group.name.stamp = base + (at - first);
    const head = changetype<Group>(first + <usize>(group.name.stamp - base));
    if (!group.isFirst) head.last.next = group;
    head.last = group;
  }
}

/** Merges the groups from `first`, which end at `to`, by name. It returns the new end, which is no further. */
export function regroup(first: usize, to: usize): usize {
  if (groups.end - first < 2 * GROUP || !hasRepeatedName(first)) return to;
  linkGroups(first, to - recordStart());
  const start = recordStart() + changetype<Group>(first).offset;
  workspace.truncate(0);
  workspace.append(start, to - start);
  const source = workspace.start - changetype<Group>(first).offset;
  to = start;
  for (let at = first; at < groups.end; at += GROUP) {
    const head = changetype<Group>(at);
    if (!head.isFirst) continue;
    const verbatim = head.next ? head.keyLength : head.end - head.offset;
    copyBytes(to, source + head.offset, verbatim);
    to += verbatim;
    if (!head.next) continue;
    store<u8>(to++, Char.OpenBracket);
    for (let group: Group | null = head; group; group = group.next) {
      const values = group.offset + group.keyLength + <usize>group.isArray;
      const length = group.end - values - <usize>group.isArray;
      copyBytes(to, source + values, length);
      to += length;
      store<u8>(to - 1, Char.Comma);
    }
    to = putArrayEnd(to);
  }
  return to;
}
