// The open elements and their tags, spelt as the serializer spells them. A function that returns false declines.
import { workspace } from "../base/buffer";
import { Char, startsWith } from "../base/bytes";
import { Name } from "../base/names";
import { cursor } from "./input";
import { Key } from "./keys";
import { declarePrefix, isDeclared, log, remember, undoMarks } from "./marks";
import { keepRoom, output, pen, putByte, putLineBreak, putName, putPair, written } from "./output";
import { isAtEmptyString, putScalar, takesNull } from "./scalars";
import { settings } from "./settings";
import { EmptyTag, Most } from "./shared";

/** Mixed content and late attributes make work be done again, but no more than this many times over. */
const MOST_REPEATS: u64 = 32;
const DEPTH_BITS = 16;


@unmanaged
export class OpenElement {
  /** Tells its object from all others; the low bits are its depth. It is 0 once the object has ended. */
  stamp: u64;
  key: Key;
  /** Where the shape's reader stands in it. */
  part: i32;
  isFirst: bool;
  /** Its start tag has been ended. */
  hasContent: bool;
  /** The address of the guess at its next key or child. */
  guess: usize;
  /** The key whose array is being read. */
  listKey: Key;
  /** The offset in the output of the `>` that ends its start tag. */
  tagEnd: usize;
  logLength: usize;
  /** Where to read and write again if it turns out to need no line breaks. */
  inputStart: usize;
  outputStart: usize;
}

const ELEMENT: usize = 64;
/** The first stands for the parent of the records, which the serializer writes. */
const stack = memory.data((Most.Depth + 1) * <i32>ELEMENT, 16);

export namespace open {
  export let depth: usize = 0;
  /** How many levels the serializer has open. */
  export let outerDepth: usize = 0;
  /** Elements at this depth and below it get no line breaks inside. It is 0 without indentation. */
  export let flatFrom: usize = 0;
  export let unitStart: usize = 0;
  export let repeatedBytes: u64 = 0;
  export let objectCount: u64 = 0;
}

/** The value of `flatFrom` while every element gets line breaks. */
export const NOT_FLAT: usize = 1 << DEPTH_BITS;


@inline
export function elementAt(depth: usize): OpenElement {
  return changetype<OpenElement>(stack + depth * ELEMENT);
}


@inline
export function innermost(): OpenElement {
  return elementAt(open.depth);
}

/** Forgets the elements of a unit that was declined. */
export function abandonElements(): void {
  for (; open.depth > 0; open.depth--) innermost().stamp = 0;
  undoMarks(0);
}

function mayRepeat(bytes: usize): bool {
  open.repeatedBytes += bytes;
  return open.repeatedBytes <= MOST_REPEATS * (<u64>(cursor.at - open.unitStart) + 4096);
}


@inline
export function stampObject(element: OpenElement): void {
  element.stamp = (++open.objectCount << DEPTH_BITS) | open.depth;
}

/** False if the element's object has had this key. */
@inline
export function markKey(element: OpenElement, key: Key): bool {
  const identity = key.identity;
  const last = identity.stamp;
  if (last == element.stamp) return false;
  // An outer object that has this key too must still know so when this one has ended.
  if (last != 0 && elementAt(<u16>last).stamp == last) remember(identity, false);
  identity.stamp = element.stamp;
  return true;
}


@inline
function lacksPrefix(key: Key): bool {
  return key.prefix != null && settings.checksPrefixes && !isDeclared(changetype<Name>(key.prefix));
}


@inline
export function awaitPrefix(key: Key): void {
  if (lacksPrefix(key)) remember(changetype<Name>(key.prefix), true);
}


@inline
function startContent(element: OpenElement): void {
  if (element.hasContent) return;
  element.hasContent = true;
  element.tagEnd = written();
  putByte(Char.GreaterThan);
}


@inline
function startTag(key: Key): void {
  keepRoom();
  startContent(innermost());
  if (open.flatFrom == NOT_FLAT) putLineBreak(open.outerDepth + open.depth);
  putByte(Char.LessThan);
  putName(key.name);
}


@inline
function putEndTag(key: Key): void {
  putPair(Char.LessThan, Char.Slash);
  putName(key.name);
  putByte(Char.GreaterThan);
}


@inline
function endEmptyTag(key: Key, isPair: bool): void {
  if (isPair || settings.emptyTag == EmptyTag.Pair) {
    putByte(Char.GreaterThan);
    putEndTag(key);
    return;
  }
  if (settings.emptyTag == EmptyTag.Spaced) putByte(Char.Space);
  putPair(Char.Slash, Char.GreaterThan);
}


@inline
export function openElement(key: Key): bool {
  if (open.depth >= settings.depth) return false;
  startTag(key);
  const element = elementAt(++open.depth);
  element.key = key;
  element.hasContent = false;
  element.logLength = log.length;
  stampObject(element);
  awaitPrefix(key);
  return true;
}


@inline
export function closeElement(isPair: bool): bool {
  const element = innermost();
  keepRoom();
  if (element.hasContent) {
    if (open.flatFrom == NOT_FLAT) putLineBreak(open.outerDepth + open.depth - 1);
    putEndTag(element.key);
  } else {
    endEmptyTag(element.key, isPair);
  }
  if (open.flatFrom == open.depth) open.flatFrom = NOT_FLAT;
  element.stamp = 0;
  open.depth--;
  return log.length == element.logLength || undoMarks(element.logLength);
}

/** An element that has nothing but the scalar at the cursor, or nothing at all. */
@inline
export function writeLeaf(key: Key, isEmpty: bool): bool {
  if (lacksPrefix(key)) return false;
  startTag(key);
  if (isEmpty) {
    endEmptyTag(key, false);
    return true;
  }
  putByte(Char.GreaterThan);
  if (!putScalar(false)) return false;
  putEndTag(key);
  return true;
}

export const enum Outcome {
  Declined,
  Written,
  /** The cursor and the pen have gone back to the element's `inputStart` and `outputStart`. */
  Rewound,
}

/** Line breaks would change an element that has text, so it loses those that it has been given. */
function flatten(element: OpenElement): Outcome {
  open.flatFrom = open.depth;
  if (!element.hasContent) return Outcome.Written;
  if (!mayRepeat(cursor.at - element.inputStart)) return Outcome.Declined;
  cursor.at = element.inputStart;
  pen.at = output.start + element.outputStart;
  element.hasContent = false;
  element.isFirst = true;
  return Outcome.Rewound;
}

/** Passes the empty string or null, which are no text. */
@inline
function takesNothing(): bool {
  if (!isAtEmptyString()) return takesNull();
  cursor.at += 2;
  return true;
}


@inline
export function writeText(element: OpenElement): Outcome {
  if (takesNothing()) return Outcome.Written;
  if (open.flatFrom == NOT_FLAT) {
    const outcome = flatten(element);
    if (outcome != Outcome.Written) return outcome;
  }
  startContent(element);
  return putScalar(false) ? Outcome.Written : Outcome.Declined;
}

/** Moves an attribute that came after some content, and was written from this offset on, into the start tag. */
function moveIntoTag(element: OpenElement, start: usize): bool {
  const length = written() - start;
  const contentLength = start - element.tagEnd;
  // Moving bytes is many times quicker than converting them.
  if (!mayRepeat(contentLength >> 4)) return false;
  const tagEnd = output.start + element.tagEnd;
  workspace.truncate(0);
  workspace.append(output.start + start, length);
  memory.copy(tagEnd + length, tagEnd, contentLength);
  memory.copy(tagEnd, workspace.start, length);
  element.tagEnd += length;
  return true;
}

/** Acts on `xmlns:…` and `xml:space`. */
function heedAttribute(element: OpenElement, key: Key): Outcome {
  if (key.declares && settings.checksPrefixes) {
    if (isAtEmptyString()) return Outcome.Declined;
    declarePrefix(changetype<Name>(key.declares));
  }
  if (!key.isXmlSpace || open.flatFrom != NOT_FLAT || startsWith(cursor.at, '"default"'))
    return Outcome.Written;
  // Any other value could be "preserve" with escapes in it.
  return startsWith(cursor.at, '"preserve"') ? flatten(element) : Outcome.Declined;
}


@inline
export function writeAttribute(element: OpenElement, key: Key): Outcome {
  if (takesNull()) return Outcome.Written;
  if (key.declares != null || key.isXmlSpace) {
    const outcome = heedAttribute(element, key);
    if (outcome != Outcome.Written) return outcome;
  }
  awaitPrefix(key);
  keepRoom();
  const start = written();
  putByte(Char.Space);
  putName(key.name);
  putPair(Char.Equals, Char.Quote);
  if (!putScalar(true)) return Outcome.Declined;
  putByte(Char.Quote);
  return !element.hasContent || moveIntoTag(element, start) ? Outcome.Written : Outcome.Declined;
}
