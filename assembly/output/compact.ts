// Writes the compact shape in one pass. src/shapes/compact.ts builds the same values in JavaScript.
import { Buffer, BUFFER } from "../base/buffer";
import { byteAt, Char, copyBytes, isBlank, putWord, trimEnd, trimStart } from "../base/bytes";
import { Name, NO_NAME } from "../base/names";
import { enabled } from "../base/settings";
import { Event, EVENT, eventAt, tape } from "../base/tape";
import { Notice, Setting } from "../shared/settings";
import { Flag, Kind } from "../shared/tape";
import { giveNotice } from "../state/notices";
import { isLiteral } from "../transform/types";
import { identityOfKey, keys } from "./compact-keys";
import {
  beforeComma,
  continueString,
  endValue,
  output,
  PUNCTUATION,
  putKey,
  putKeyEnd,
  putLiteral,
  putName,
  putString,
} from "./json";
import {
  groups,
  lastGroup,
  makeArray,
  pushGroup,
  pushSingle,
  putArrayEnd,
  recordStart,
  regroup,
  removeMember,
} from "./member-groups";
import { parkIfLong, PARKING_LEVELS, unpark } from "./parking";

/** An open element. The first level holds the root's key, or nothing when records are selected. */
@unmanaged
class Level {
  /** The Flags of its Open event. */
  flags: i32;
  /** Its `{` has been written. */
  isObject: bool;
  /** Of its value, from the start of the record. */
  offset: usize;
  lastChild: Name;
  groupMark: usize;
  textMark: usize;
  /** The member for xsi:nil="true", which goes again if the element is empty. */
  nilOffset: usize;
  nilLength: usize;
}

const LEVEL: usize = offsetof<Level>();
/** @notInKey It is empty between records. */
const levels = changetype<Buffer>(memory.data(BUFFER));
/** The text so far of each open element. @notInKey So is this. */
const texts = changetype<Buffer>(memory.data(BUFFER));


@inline
function topLevel(): Level {
  return changetype<Level>(levels.end - LEVEL);
}


@inline
function room(to: usize, bytes: usize): usize {
  if (to + bytes + PUNCTUATION <= output.limit) return to;
  output.end = to;
  return output.reserve(bytes + PUNCTUATION);
}


@inline
function pushLevel(flags: i32, offset: usize): Level {
  const level = changetype<Level>(levels.pushInline(LEVEL));
  level.flags = flags;
  level.isObject = false;
  level.offset = offset;
  level.lastChild = NO_NAME;
  level.groupMark = groups.length;
  level.textMark = texts.length;
  level.nilLength = 0;
  return level;
}

export function resetCompact(): void {
  levels.truncate(0);
  texts.truncate(0);
  pushLevel(0, 0);
}


@inline
function putScalar(to: usize, start: usize, length: usize, flags: i32): usize {
  const infers = enabled(Setting.AutoTypes) || flags & Flag.AsAuto;
  const asIs =
    flags & Flag.Literal || (infers && !(flags & (Flag.Raw | Flag.AsString)) && isLiteral(start, length));
  return asIs ? putLiteral(to, start, length) : putString(to, start, length);
}


@inline
function putBrace(to: usize, level: Level): usize {
  store<u8>(to, Char.OpenBrace);
  to += <usize>!level.isObject;
  level.isObject = true;
  return to;
}

/** Writes what comes before a child's value. */
@inline
function startMember(to: usize, parent: Level, name: Name, isArray: bool): usize {
  if (parent.flags & Flag.KeepOrder) {
    store<u8>(to, Char.OpenBrace);
    return putKey(to + 1, name);
  }
  if (name == parent.lastChild) return lastGroup().isArray ? to : makeArray(lastGroup(), to);
  if (parent.lastChild == NO_NAME) to = putBrace(to, parent);
  else if (lastGroup().isArray) to = putArrayEnd(to);
  parent.lastChild = name;
  pushGroup(name, to, name.length + 3, isArray);
  to = putKey(to, name);
  store<u8>(to, Char.OpenBracket);
  return to + <usize>isArray;
}


@inline
function putObjectEnd(to: usize): usize {
  store<u16>(to - 1, Char.CloseBrace | (Char.Comma << 8));
  return to + 1;
}

function putAttributes(to: usize, open: Event, level: Level): usize {
  for (let count = open.length, attribute = open.next; count; count--, attribute = attribute.next) {
    const name = attribute.name;
    const start = room(to, keys.prefixLength + name.length + 2 * attribute.length);
    if (keys.prefixLength <= 16) store<v128>(start, load<v128>(keys.spelled.start));
    else copyBytes(start, keys.spelled.start, keys.prefixLength);
    to = putKeyEnd(putName(start + keys.prefixLength, name));
    const prefix = keys.prefix;
    if (prefix) pushSingle(identityOfKey(prefix, name), start, to - start);
    to = putScalar(to, attribute.start, attribute.length, attribute.head);
    if (attribute.head & Flag.Nil) {
      level.nilOffset = start - recordStart();
      level.nilLength = to - start;
    }
  }
  return to;
}

function putTextKey(to: usize): usize {
  const length = keys.spelled.length - keys.prefixLength;
  const text = keys.text;
  if (text) pushSingle(text, to, length);
  copyBytes(to, keys.spelled.start + keys.prefixLength, length);
  return to + length;
}

function removeNilMember(to: usize, level: Level): usize {
  const member = recordStart() + level.nilOffset;
  to -= level.nilLength;
  memory.copy(member, member + level.nilLength, to - member);
  removeMember(groups.start + level.groupMark, level.nilOffset, level.nilLength);
  return to;
}

/** Finishes the value of the innermost element, whose joined text is given. */
function putValueEnd(
  to: usize,
  level: Level,
  name: Name,
  start: usize,
  length: usize,
  textFlags: i32,
): usize {
  to = room(to, 2 * length + keys.spelled.length);
  if (level.flags & Flag.KeepOrder) return putWord(beforeComma(to), "]},");
  if (enabled(Setting.Trim) && !(level.flags & Flag.Raw)) {
    const end = trimEnd(start, start + length);
    start = trimStart(start, end);
    length = end - start;
  }
  textFlags |= level.flags;
  if (!level.isObject) return putScalar(to, start, length, textFlags);
  let hasText = length > 0;
  if (level.lastChild != NO_NAME) {
    if (lastGroup().isArray) to = putArrayEnd(to);
    // Text that has no group must not be taken for part of the last one.
    if (!keys.text) to = regroup(groups.start + level.groupMark, to);
    hasText = trimStart(start, start + length) < start + length;
    if (hasText) giveNotice(Notice.SplitProse, name);
  } else if (!hasText && level.nilLength) {
    to = removeNilMember(to, level);
    const value = recordStart() + level.offset;
    if ((to == value + 1 || level.flags & Flag.Nil) && !(level.flags & Flag.Object))
      return putWord(value, "null,");
    to = putWord(putTextKey(to), "null,");
  } else if (!hasText) {
    hasText = (level.flags & Flag.Object) != 0;
  }
  if (hasText) to = putScalar(putTextKey(to), start, length, textFlags);
  return putObjectEnd(keys.text ? regroup(groups.start + level.groupMark, to) : to);
}

function finishRecord(to: usize): usize {
  if (!enabled(Setting.Select)) {
    to = putValueEnd(to, topLevel(), NO_NAME, 0, 0, 0);
    // The next root starts an object of its own.
    groups.truncate(0);
    resetCompact();
  }
  output.end = to;
  unpark(recordStart());
  endValue(output.end);
  return output.end;
}

/** The texts of <p>1<br/>2</p> touch once they are joined, but are not the number 12. */
function addText(level: Level, text: Event): void {
  const touches =
    texts.length > level.textMark && !isBlank(byteAt(texts.end - 1)) && !isBlank(byteAt(text.start));
  if (touches && !(text.head & Flag.Continues)) level.flags |= Flag.AsString;
  level.flags |= text.head & Flag.Literal;
  texts.append(text.start, text.length);
}

function closeLevel(to: usize, close: Event, start: usize, length: usize, textFlags: i32): usize {
  const level = topLevel();
  to = putValueEnd(to, level, close.name, start, length, textFlags);
  groups.truncate(level.groupMark);
  texts.truncate(level.textMark);
  levels.end -= LEVEL;
  if (close.head & Flag.EndsRecord) return finishRecord(to);
  if (levels.length % (PARKING_LEVELS * LEVEL) == 0) {
    to = parkIfLong(recordStart() + level.offset, to - 1);
    store<u8>(to++, Char.Comma);
  }
  return topLevel().flags & Flag.KeepOrder ? putObjectEnd(to) : to;
}


@inline
function isClose(event: Event): bool {
  return changetype<usize>(event) < tape.end && event.kind == Kind.Close;
}

export function writeCompact(): void {
  const objectFlag = enabled(Setting.AllObjects) ? Flag.Object : 0;
  const takesShortcut = !enabled(Setting.AllObjects | Setting.Trim);
  let to = output.reserve(PUNCTUATION);
  for (let at = tape.start; at < tape.end; at += EVENT) {
    const event = eventAt(at);
    const level = topLevel();
    if (event.kind == Kind.Open) {
      const isTop = levels.length == LEVEL;
      to = room(to, event.name.length);
      if (!isTop || !enabled(Setting.Select)) {
        const isArray = (event.head & Flag.Array) != 0 || (enabled(Setting.AllArrays) && !isTop);
        to = startMember(to, level, event.name, isArray);
      }
      // Most elements hold one text and nothing else.
      const text = event.next;
      const isLeaf = at + 2 * EVENT < tape.end && text.head == Kind.Text && text.next.head == Kind.Close;
      if (isLeaf && event.head == Kind.Open && takesShortcut && !(level.flags & Flag.KeepOrder)) {
        to = putScalar(room(to, 2 * text.length), text.start, text.length, 0);
        at += 2 * EVENT;
        continue;
      }
      const opened = pushLevel(event.head | objectFlag, to - recordStart());
      if (event.length || opened.flags & (Flag.Object | Flag.KeepOrder)) {
        to = putAttributes(putBrace(to, opened), event, opened);
        if (opened.flags & Flag.KeepOrder) to = putWord(to, '"#children":[');
      }
      at += event.length * EVENT;
    } else if (event.kind == Kind.Close) {
      to = closeLevel(to, event, texts.start + level.textMark, texts.length - level.textMark, 0);
    } else if (level.flags & Flag.KeepOrder) {
      to = room(to, 2 * event.length);
      const continues = event.head & Flag.Continues;
      to = continues
        ? continueString(to, event.start, event.length)
        : putString(to, event.start, event.length);
    } else if (texts.length == level.textMark && isClose(event.next)) {
      to = closeLevel(to, event.next, event.start, event.length, event.head);
      at += EVENT;
    } else {
      addText(level, event);
    }
  }
  output.end = to;
}
