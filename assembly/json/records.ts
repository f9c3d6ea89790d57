// Converts units of the input for as long as they are ordinary. This module reports no fault: it declines the unit,
// which then leaves no output, and JavaScript gives it to the serializer.
import { byteAt, Char } from "../base/bytes";
import { skipValid } from "../base/validate";
import { writeCompactRecord } from "./compact";
import { abandonElements, elementAt, NOT_FLAT, open } from "./elements";
import { measure, restartMeasuring } from "./extent";
import { cursor, input, lengthOfWholeLines, peek, skipBlanks } from "./input";
import { Key, NO_KEY } from "./keys";
import { makeRoom, output, pen, written } from "./output";
import { indent, settings } from "./settings";
import { Extent, Shape, Unit } from "./shared";
import { writeTreeRecord } from "./tree";

/** The guess at the name of a record. */
const firstGuess = memory.data(4, 4);
let recordKey: Key = NO_KEY;
let isIndented = false;
/** The offset before which the input is known to be valid UTF-8 that XML can hold. */
let validLength: usize = 0;
let count: u32 = 0;

/** Says where the records go: how deep, under which name, and whether line breaks and undeclared prefixes may stand. */
export function setParent(depth: usize, key: Key, hasLineBreaks: bool, checksPrefixes: bool): void {
  open.outerDepth = depth;
  recordKey = key;
  isIndented = hasLineBreaks && indent.length > 0;
  settings.checksPrefixes = checksPrefixes;
  store<Key>(firstGuess, NO_KEY);
}

/** To be called when the input has moved. */
export function forgetValidity(): void {
  validLength = 0;
}

/** Passes the byte that ends the unit. A bracket that ends the array is left for JavaScript. */
function endUnit(unit: Unit): bool {
  const byte = peek();
  if (unit == Unit.First) return cursor.at == input.end;
  if (unit == Unit.Item && byte == Char.CloseBracket) return true;
  cursor.at++;
  return byte == (unit == Unit.Item ? Char.Comma : Char.LineFeed);
}

/** Only a unit that is longer than the limit on tokens can hold a token that is. */
function isWithinLimits(unit: Unit, start: usize): bool {
  if (cursor.at - start <= settings.tokenBytes) return true;
  restartMeasuring();
  const end = measure(start - input.start, unit);
  restartMeasuring();
  return end >= Extent.Incomplete;
}

function convertUnit(unit: Unit): bool {
  const start = cursor.at;
  const parent = elementAt(0);
  parent.hasContent = true;
  parent.guess = firstGuess;
  open.flatFrom = isIndented ? NOT_FLAT : 0;
  open.unitStart = start;
  open.repeatedBytes = 0;
  const isWritten =
    settings.shape == Shape.Compact ? writeCompactRecord(recordKey, firstGuess) : writeTreeRecord();
  return isWritten && endUnit(unit) && cursor.at - input.start <= validLength && isWithinLimits(unit, start);
}

/**
 * Converts from this offset on, and returns the offset of the first unit that is declined or incomplete. After the
 * last item of an array, it returns the offset of the bracket, negated.
 */
export function convert(from: usize, unit: Unit): isize {
  // The check has stopped before a fault or an incomplete character, which may be behind us or complete by now.
  validLength = skipValid(input.start + max(from, validLength), input.end) - input.start;
  cursor.at = input.start + from;
  cursor.passesLines = unit != Unit.Line;
  pen.at = output.end;
  makeRoom(0);
  count = 0;
  const end = unit == Unit.Line ? input.start + lengthOfWholeLines() : input.end;
  while (cursor.at < end) {
    if (unit == Unit.Line && peek() == Char.LineFeed) {
      from = ++cursor.at - input.start;
      continue;
    }
    const length = written();
    if (!convertUnit(unit)) {
      abandonElements();
      output.truncate(length);
      return from;
    }
    count++;
    from = cursor.at - input.start;
    output.end = pen.at;
    if (unit == Unit.Item && byteAt(cursor.at - 1) != Char.Comma) return -from;
  }
  return from;
}

/** How many records the last call of `convert` wrote. */
export function convertedCount(): u32 {
  return count;
}

export function skipBlanksFrom(from: usize): usize {
  return skipBlanks(input.start + from, true) - input.start;
}
