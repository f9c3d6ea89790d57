// Copies strings, numbers and booleans. Each function starts at the value's first byte, and returns false to decline.
import { atMost, byteAt, Char, copyBytes, isDigit, splat, startsWith } from "../base/bytes";
import {
  isHighSurrogate,
  isLowSurrogate,
  isXmlCharacter,
  joinSurrogates,
  putCodePoint,
  within,
} from "../base/unicode";
import { cursor } from "./input";
import { keepRoom, pen } from "./output";

const enum Letter {
  E = 0x65,
  N = 0x6e,
  R = 0x72,
  T = 0x74,
  U = 0x75,
}

/** The bytes of `null`, as one number. */
const NULL = 0x6c6c756e;

/** The code unit of `\uXXXX`, or -1 if that does not stand here. */
function unitAt(at: usize): i32 {
  if (byteAt(at) != Char.Backslash || byteAt(at + 1) != Letter.U) return -1;
  let unit = 0;
  for (let index: usize = 2; index < 6; index++) {
    const byte = byteAt(at + index);
    if (isDigit(byte)) unit = (unit << 4) | (byte - Char.Zero);
    else if (within(byte | 0x20, 0x61, 0x66)) unit = (unit << 4) | ((byte & 7) + 9);
    else return -1;
  }
  return unit;
}

/** Passes an escape and returns its code point. It is -1 for a faulty escape, and for `\b` and `\f`, which XML lacks. */
@inline
function readEscape(): i32 {
  const at = cursor.at;
  const letter = byteAt(at + 1);
  cursor.at = at + 2;
  if (letter == Letter.N) return Char.LineFeed;
  if (letter == Char.Quote || letter == Char.Backslash || letter == Char.Slash) return letter;
  if (letter == Letter.T) return Char.Tab;
  if (letter == Letter.R) return Char.Return;
  const unit = unitAt(at);
  cursor.at = at + 6;
  if (!isHighSurrogate(unit)) return unit;
  const low = unitAt(at + 6);
  cursor.at = at + 12;
  return isLowSurrogate(low) ? joinSurrogates(unit, low) : -1;
}


@inline
function putReference(to: usize, reference: string): usize {
  const units = load<v128>(changetype<usize>(reference));
  store<v128>(to, i8x16.narrow_i16x8_u(units, units));
  return to + reference.length;
}

/** Writes the escape or the character of markup at the cursor, as the serializer's own style spells it. */
function putSpecial(isAttribute: bool): bool {
  let code = byteAt(cursor.at);
  if (code < Char.Space) return false;
  keepRoom();
  if (code == Char.Backslash) code = readEscape();
  else cursor.at++;
  const to = pen.at;
  if (code == Char.LineFeed && !isAttribute) store<u8>(pen.at++, code);
  else if (code == Char.LessThan) pen.at = putReference(to, "&lt;");
  else if (code == Char.GreaterThan && !isAttribute) pen.at = putReference(to, "&gt;");
  else if (code == Char.Ampersand) pen.at = putReference(to, "&amp;");
  else if (code == Char.Return) pen.at = putReference(to, "&#13;");
  else if (code == Char.Quote && isAttribute) pen.at = putReference(to, "&quot;");
  else if (code == Char.LineFeed) pen.at = putReference(to, "&#10;");
  else if (code == Char.Tab && isAttribute) pen.at = putReference(to, "&#9;");
  else if (isXmlCharacter(code)) pen.at = putCodePoint(to, code);
  else return false;
  return true;
}

/** Bytes beyond ASCII are copied as they are, since a pass of its own has checked them. */
@inline
function putString(isAttribute: bool): bool {
  let from = cursor.at + 1;
  let to = pen.at;
  while (true) {
    const bytes = load<v128>(from);
    store<v128>(to, bytes);
    // `"` and `&` differ in one bit, and so do `<` and `>`.
    const markup = v128.or(
      i8x16.eq(v128.or(bytes, splat(4)), splat(Char.Ampersand)),
      i8x16.eq(v128.or(bytes, splat(2)), splat(Char.GreaterThan)),
    );
    const others = v128.or(i8x16.eq(bytes, splat(Char.Backslash)), atMost(bytes, splat(0x1f)));
    const stops = i8x16.bitmask(v128.or(markup, others));
    if (stops == 0) {
      from += 16;
      to += 16;
      continue;
    }
    from += ctz(stops);
    pen.at = to + ctz(stops);
    if (byteAt(from) == Char.Quote) break;
    cursor.at = from;
    if (!putSpecial(isAttribute)) return false;
    from = cursor.at;
    to = pen.at;
  }
  cursor.at = from + 1;
  return true;
}

/** The end of one or more digits, or 0. */
@inline
function endOfDigits(at: usize): usize {
  if (!isDigit(byteAt(at))) return 0;
  do at++;
  while (isDigit(byteAt(at)));
  return at;
}

function endOfNumber(at: usize): usize {
  if (byteAt(at) == Char.Dash) at++;
  at = byteAt(at) == Char.Zero ? at + 1 : endOfDigits(at);
  if (at && byteAt(at) == Char.Dot) at = endOfDigits(at + 1);
  if (at && (byteAt(at) | 0x20) == Letter.E) {
    const sign = byteAt(at + 1);
    at = endOfDigits(sign == Char.Plus || sign == Char.Dash ? at + 2 : at + 1);
  }
  return at;
}

/** A number or a boolean is written just as it is spelt. */
function putUnquoted(): bool {
  const at = cursor.at;
  let end: usize = 0;
  if (byteAt(at) < Char.Colon) end = endOfNumber(at);
  else if (startsWith(at, "true")) end = at + 4;
  else if (startsWith(at, "false")) end = at + 5;
  if (!end) return false;
  copyBytes(pen.at, at, end - at);
  pen.at += end - at;
  cursor.at = end;
  return true;
}


@inline
export function putScalar(isAttribute: bool): bool {
  return byteAt(cursor.at) == Char.Quote ? putString(isAttribute) : putUnquoted();
}


@inline
export function takesNull(): bool {
  if (load<i32>(cursor.at) != NULL) return false;
  cursor.at += 4;
  return true;
}


@inline
export function isAtEmptyString(): bool {
  return load<u16>(cursor.at) == ((Char.Quote << 8) | Char.Quote);
}
