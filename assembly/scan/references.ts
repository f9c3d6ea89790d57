import { byteAt, Char, isDigit, startsWith } from "../base/bytes";
import { isControl, putCharacter } from "../base/controls";
import { departs } from "../base/dialect";
import { intern, Name } from "../base/names";
import { scratch } from "../base/scratch";
import { enabled } from "../base/settings";
import {
  isHighSurrogate,
  isLowSurrogate,
  isXmlCharacter,
  joinSurrogates,
  skipNameCharacters,
  within,
} from "../base/unicode";
import { cutOff, endOfName, fault, faultWithName, faultWithWords, input, isComplete } from "../input/cursor";
import { Departure } from "../shared/departures";
import { Fault } from "../shared/faults";
import { Setting } from "../shared/settings";
import { chargeReference, enterEntity, entityNamed, Trait } from "../state/entities";
import { prolog } from "../state/prolog";

export const enum Outcome {
  /** `reference.text` stands for it. */
  Text,
  /** `reference.text` is the reference as written. */
  Unread,
  /** The cursor is now in the entity. */
  Entered,
}

/** What the last reference stands for. @temporary */
export namespace reference {
  /** Set by the functions that return a code point. */
  export let end: usize = 0;
  export let text: usize = 0;
  export let length: usize = 0;
}

/** As in `&#x0000DE00;`. */
const LONGEST_LOW_SURROGATE: usize = 12;

/**
 * CharRef ::= '&#' [0-9]+ ';' | '&#x' [0-9a-fA-F]+ ';'
 *
 * The number in `&#…;`, legal or not, or -1 when this is no character reference.
 */
function numberAt(at: usize): i32 {
  const hex = (byteAt(at + 2) | 0x20) == 0x78;
  const digits = at + 2 + <usize>hex;
  let code = 0;
  for (at = digits; ; at++) {
    const byte = byteAt(at);
    const isHexLetter = hex && within(byte | 0x20, 0x61, 0x66);
    if (!isDigit(byte) && !isHexLetter) break;
    // &#4294967361; would otherwise wrap round to "A".
    code = min(code * (hex ? 16 : 10) + (byte & 0xf) + (isHexLetter ? 9 : 0), 0x110000);
  }
  reference.end = at + 1;
  return at > digits && byteAt(at) == Char.Semicolon ? code : -1;
}


@inline
function hasCapitalX(at: usize): bool {
  return byteAt(at + 2) == 0x58;
}

/** The character of a built-in or a faultless numeric reference, or -1. */
@inline
export function simpleReferenceAt(at: usize): i32 {
  // The constants spell "lt;", "gt;", "amp;", "quot;" and "apos;" in little-endian order.
  const word = load<u64>(at, 1);
  // The mask hides the bits in which "l" and "g" differ.
  if (((<u32>word) & 0xfffff4) == 0x3b7464) {
    reference.end = at + 4;
    const initial = (<u32>word) & 0xff;
    return initial == 0x6c ? Char.LessThan : initial == 0x67 ? Char.GreaterThan : -1;
  }
  if (<u32>word == 0x3b706d61) {
    reference.end = at + 5;
    return Char.Ampersand;
  }
  const five = word & 0xffffffffff;
  if (five == 0x3b746f7571 || five == 0x3b736f7061) {
    reference.end = at + 6;
    return five == 0x3b746f7571 ? Char.Quote : Char.Apostrophe;
  }
  if (byteAt(at + 1) != Char.Hash || hasCapitalX(at)) return -1;
  const code = numberAt(at);
  return code >= 0 && isXmlCharacter(code) ? code : -1;
}

function asText(start: usize, length: usize, outcome: Outcome): Outcome {
  reference.text = start;
  reference.length = length;
  return outcome;
}

function asCharacter(code: i32): Outcome {
  input.at = reference.end;
  const start = scratch.reserve(4);
  scratch.next = putCharacter(start, code);
  return asText(start, scratch.next - start, Outcome.Text);
}

/** True when the reference at the cursor, which is whole, may yet turn out to be the first half of a pair. */
export function awaitsLowSurrogate(): bool {
  if (isComplete() || byteAt(input.at + 1) != Char.Hash || !isHighSurrogate(numberAt(input.at))) return false;
  const next = reference.end;
  return next == input.end || (byteAt(next) == Char.Ampersand && input.end - next < LONGEST_LOW_SURROGATE);
}

/** Programs that think in UTF-16 write an emoji as two references, which this joins by moving the end. */
function withLowSurrogate(code: i32): i32 {
  const next = reference.end;
  const low = isHighSurrogate(code) && startsWith(next, "&#") ? numberAt(next) : -1;
  if (isLowSurrogate(low) && reference.end - next <= LONGEST_LOW_SURROGATE) return joinSurrogates(code, low);
  reference.end = next;
  return code;
}

export function readBareAmpersand(): Outcome {
  const start = input.at++;
  const isCut = skipNameCharacters(input.at + <usize>(byteAt(input.at) == Char.Hash)) >= input.end;
  if (isCut && !input.entityDepth) cutOff("a reference");
  else fault(Fault.BareAmpersand, start);
  return asText(start, 1, Outcome.Text);
}

export function readCharacterReference(): Outcome {
  const start = input.at;
  const code = numberAt(start);
  if (code < 0) return readBareAmpersand();
  if (hasCapitalX(start)) faultWithWords(Fault.KeywordCase, start, "&#x");
  if (isXmlCharacter(code)) return asCharacter(code);
  if (departs(Departure.AnyReference) && within(code, 1, 0xffff)) return asCharacter(withLowSurrogate(code));
  if (departs(Departure.KeepIllegalReferences)) {
    fault(Fault.BadCharacterReference, start, start, reference.end - start);
    input.at = reference.end;
    return asText(start, input.at - start, Outcome.Text);
  }
  const allowsControls = enabled(Setting.KeepControls) || (prolog.isVersion11 && !enabled(Setting.Strict));
  if (allowsControls && isControl(code)) return asCharacter(code);
  const joined = withLowSurrogate(code);
  fault(
    joined != code ? Fault.SurrogatePair : Fault.BadCharacterReference,
    start,
    start,
    reference.end - start,
  );
  return asCharacter(joined != code ? joined : 0xfffd);
}

/**
 * EntityRef ::= '&' Name ';'
 * PEReference ::= '%' Name ';'
 *
 * The name in the entity reference at the cursor, which moves past it; nothing if it is malformed.
 */
export function takeReferenceName(): Name | null {
  const start = input.at + 1;
  const end = endOfName(start);
  if (end == start || byteAt(end) != Char.Semicolon) return null;
  input.at = end + 1;
  return intern(start, end - start);
}

/**
 * Reference ::= EntityRef | CharRef
 *
 * Reads the reference at the cursor, which must be there whole.
 */
export function readReference(inAttribute: bool): Outcome {
  const start = input.at;
  if (departs(Departure.KeepReferences)) return asText(input.at++, 1, Outcome.Text);
  const code = simpleReferenceAt(start);
  if (code >= 0) return asCharacter(code);
  if (byteAt(start + 1) == Char.Hash) return readCharacterReference();
  const name = takeReferenceName();
  if (!name) return readBareAmpersand();

  const entity = entityNamed(name);
  let problem = Fault.UnreadEntity;
  if (!entity) {
    if (prolog.standalone || !prolog.mayDeclareMore) problem = Fault.UndeclaredEntity;
  } else if (entity.traits & Trait.Unparsed) {
    problem = Fault.UnparsedEntity;
  } else if (entity.traits & Trait.External) {
    if (inAttribute) problem = Fault.ExternalEntityInAttribute;
  } else {
    if (entity.traits & Trait.FromHtml) faultWithName(Fault.HtmlEntity, start, name);
    else chargeReference(entity, start);
    if (entity.traits & (inAttribute ? Trait.Supplied : Trait.Supplied | Trait.PlainText)) {
      return asText(entity.text, entity.length, Outcome.Text);
    }
    return enterEntity(entity, start) ? Outcome.Entered : asText(start, input.at - start, Outcome.Text);
  }
  faultWithName(problem, start, name);
  return asText(start, input.at - start, problem == Fault.UnreadEntity ? Outcome.Unread : Outcome.Text);
}
