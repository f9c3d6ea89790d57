// Where the scanner stands, in the window or in an entity, and how it reports a fault there.
import { byteAt, isBlank, putWord, startsWith } from "../base/bytes";
import { report } from "../base/host";
import { intern, Name } from "../base/names";
import { limits } from "../base/settings";
import { skipNameCharacters, startsName } from "../base/unicode";
import { Fault } from "../shared/faults";

/** The bytes `<` and 0 follow every input: they stop each scanning loop and start no token. */
export const SENTINEL: u16 = 0x003c;

export namespace input {
  export let at: usize = 0;
  export let end: usize = 0;
  /** Nothing will follow `end`. */
  export let final: bool = false;
  /** The token in the window that is being read. No fault lies before it. @temporary */
  export let tokenStart: usize = 0;
  export let wasCutOff: bool = false;
  export let entityDepth: usize = 0;
  /** The reference in the window that led to the open entities. @temporary */
  export let reference: usize = 0;
  /** @temporary */
  export let referenceEnd: usize = 0;
}

export function resetCursor(at: usize): void {
  input.at = input.end = input.tokenStart = at;
  input.final = input.wasCutOff = false;
  input.entityDepth = 0;
}

/** False while some of the input is unread. */
export function addCursorToKey(): bool {
  return input.at >= input.end && !input.entityDepth && !input.final && !input.wasCutOff;
}

/** True when the current input has all its bytes. */
@inline
export function isComplete(): bool {
  return input.final || input.entityDepth > 0;
}

/** Whatever comes from an entity is placed at its reference. */
export function placeOf(at: usize): usize {
  return input.entityDepth ? input.reference : at;
}

/** Returns only when the mode forgives the fault, and the caller then repairs it. */
export function fault(kind: Fault, at: usize, detail: usize = 0, detailLength: usize = 0): void {
  report(kind, placeOf(at), 0, detail, detailLength);
}

export function faultWithName(kind: Fault, at: usize, name: Name): void {
  fault(kind, at, name.bytes, name.length);
}

const wordBytes = memory.data(64);

export function faultWithWords(kind: Fault, at: usize, words: string): void {
  fault(kind, at, wordBytes, putWord(wordBytes, words) - wordBytes);
}

/** The input ends inside the named construct. */
export function cutOff(construct: string): void {
  if (input.entityDepth) return faultWithWords(Fault.UnbalancedEntity, input.end, construct);
  if (!input.wasCutOff) faultWithWords(Fault.CutOff, input.end, construct);
  input.wasCutOff = true;
}


@inline
export function peek(): i32 {
  return byteAt(input.at);
}


@inline
export function atEnd(): bool {
  return input.at >= input.end;
}

export function take(byte: i32): bool {
  const found = peek() == byte;
  if (found) input.at++;
  return found;
}

export function takeWord(word: string): bool {
  const found = startsWith(input.at, word);
  if (found) input.at += word.length;
  return found;
}

/** S ::= (#x20 | #x9 | #xD | #xA)+ */
export function takeBlanks(): bool {
  const start = input.at;
  while (isBlank(peek())) input.at++;
  return input.at > start;
}

/**
 * Name ::= NameStartChar NameChar*
 *
 * The end of the name that starts here; `at` itself when none does.
 */
export function endOfName(at: usize): usize {
  if (!startsName(at)) return at;
  const end = skipNameCharacters(at);
  // `<aaaa…`, whose name would be copied into the table and into every message.
  if (end - at > limits.nameBytes) fault(Fault.NameLimit, at);
  return end;
}

export function takeName(): Name | null {
  const start = input.at;
  input.at = endOfName(start);
  return input.at > start ? intern(start, input.at - start) : null;
}
