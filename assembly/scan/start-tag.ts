// Reads any start tag, with every fault that one can have.
import { byteAt, Char, findByte, isBlank, isQuote, trimStart } from "../base/bytes";
import { departs } from "../base/dialect";
import { intern, Name, names } from "../base/names";
import { enabled, limits } from "../base/settings";
import { emit, EVENT, tape } from "../base/tape";
import { sequenceLength, startsName } from "../base/unicode";
import {
  atEnd,
  cutOff,
  endOfName,
  fault,
  faultWithName,
  input,
  peek,
  take,
  takeBlanks,
} from "../input/cursor";
import { Departure } from "../shared/departures";
import { Fault } from "../shared/faults";
import { ElementTrait, Setting } from "../shared/settings";
import { Flag, Kind } from "../shared/tape";
import { firstAttribute, openEvent, tag } from "../state/tag";
import { openElement } from "../transform/elements";
import { endText } from "../transform/whitespace";
import { readAttributeValue, value } from "./attribute-value";
import { closeImplied, internLowerCase, traitsOf } from "./html";
import { section, Section } from "./sections";

/** The name at the cursor, which must start one. */
export function takeTagName(): Name {
  const start = input.at;
  input.at = endOfName(start);
  return enabled(Setting.LowerCase)
    ? internLowerCase(start, input.at - start)
    : intern(start, input.at - start);
}

function readUnquotedValue(): void {
  let end = input.at;
  while (!isBlank(byteAt(end)) && byteAt(end) != Char.GreaterThan && byteAt(end) != Char.LessThan) end++;
  // In HTML the slash belongs to the value, as in <a href=/docs/>.
  const selfClosing = end > input.at && byteAt(end - 1) == Char.Slash && byteAt(end) == Char.GreaterThan;
  if (atEnd()) cutOff("a start tag");
  else if (!enabled(Setting.Html)) fault(Fault.UnquotedAttribute, input.at);
  readAttributeValue(end - <usize>(selfClosing && !enabled(Setting.Html)));
}

/** Reads what follows an `=`. */
function readValue(): void {
  takeBlanks();
  const quote = peek();
  if (!isQuote(quote)) return readUnquotedValue();
  readAttributeValue(findByte(++input.at, input.end, quote));
  take(quote);
}

/** Attribute ::= Name Eq AttValue */
function readAttribute(stamp: u64): void {
  const start = input.at;
  let name = takeTagName();
  const nameEnd = input.at;
  takeBlanks();
  const isRepeated = name.stamp == stamp;
  if (atEnd()) cutOff("a start tag");
  else if (isRepeated) faultWithName(Fault.DuplicateAttribute, start, name);
  name.stamp = stamp;
  let head: i32 = Kind.Attribute;
  if (take(Char.Equals)) {
    readValue();
  } else if (departs(Departure.SpellBareAttributes) && input.at == nameEnd) {
    value.start = start;
    value.length = nameEnd - start;
  } else {
    if (departs(Departure.SpellBareAttributes)) name = intern(start, nameEnd - start);
    if (!atEnd() && !enabled(Setting.Html)) faultWithName(Fault.BareAttribute, start, name);
    input.at = nameEnd;
    head |= Flag.Bare;
    value.length = 0;
  }
  if (isRepeated) return;
  // <a a1="" a2="" …> with millions, which must all be on the tape at once.
  if ((tape.end - firstAttribute()) / EVENT >= limits.attributes) fault(Fault.AttributeLimit, start);
  emit(head, name, value.start, value.length);
}

/** Reads to the end of the tag, and tells whether that was `/>`. */
function readAttributes(): bool {
  const stamp = ++names.stamp;
  let inJunk = false;
  while (true) {
    const spaced = takeBlanks();
    const start = input.at;
    const slash = take(Char.Slash);
    if (take(Char.GreaterThan)) return slash;
    if (atEnd()) {
      cutOff("a start tag");
      return slash;
    }
    input.at = start;
    if (startsName(start)) {
      if (!spaced && !inJunk) fault(Fault.MissingSpace, start);
      inJunk = false;
      readAttribute(stamp);
    } else {
      if (!inJunk) fault(Fault.JunkInTag, start, start, sequenceLength(peek()));
      inJunk = true;
      if (take(Char.Equals)) readValue();
      else input.at += sequenceLength(peek());
    }
  }
}

/**
 * STag ::= '<' Name (S Attribute)* S? '>'
 * EmptyElemTag ::= '<' Name (S Attribute)* S? '/>'
 *
 * Puts the tag at the cursor, which must be there whole, on the tape.
 */
export function putStartTag(): void {
  const start = input.at;
  input.at = trimStart(start + 1, input.end);
  const name = takeTagName();
  const traits = traitsOf(name);
  if (traits) {
    const nameEnd = input.at;
    closeImplied(traits, (input.at = start));
    input.at = nameEnd;
  }
  endText(true);
  tag.at = start;
  tag.offset = tape.length;
  emit(Kind.Open, name, 0, 0);
  if (readAttributes() || traits & ElementTrait.Void) openEvent().head |= Flag.SelfClosing;
  else if (traits & ElementTrait.RawText) section.open = Section.RawText;
}

export function readStartTag(): void {
  putStartTag();
  openElement();
}
