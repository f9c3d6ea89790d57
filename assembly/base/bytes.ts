// Vector kernels over bytes. They may read, and `copyBytes` may write, up to 16 bytes past the end.

export const enum Char {
  Tab = 0x09,
  LineFeed = 0x0a,
  Return = 0x0d,
  Space = 0x20,
  Bang = 0x21,
  Quote = 0x22,
  Hash = 0x23,
  Percent = 0x25,
  Ampersand = 0x26,
  Apostrophe = 0x27,
  OpenParen = 0x28,
  CloseParen = 0x29,
  Star = 0x2a,
  Plus = 0x2b,
  Comma = 0x2c,
  Dash = 0x2d,
  Dot = 0x2e,
  Slash = 0x2f,
  Zero = 0x30,
  Colon = 0x3a,
  Semicolon = 0x3b,
  LessThan = 0x3c,
  Equals = 0x3d,
  GreaterThan = 0x3e,
  Question = 0x3f,
  At = 0x40,
  OpenBracket = 0x5b,
  Backslash = 0x5c,
  CloseBracket = 0x5d,
  OpenBrace = 0x7b,
  Bar = 0x7c,
  CloseBrace = 0x7d,
}

const splats = memory.data(256 * 16, 16);

export function fillSplats(): void {
  for (let byte = 0; byte < 256; byte++) store<v128>(splats + byte * 16, i8x16.splat(<i8>byte));
}

/** V8 rebuilds a vector constant at every use, but keeps a loaded one in a register. */
@inline
export function splat(byte: i32): v128 {
  return load<v128>(byte << 4, splats);
}


@inline
export function byteAt(at: usize): i32 {
  return load<u8>(at);
}

/** Lanes that are at most `ceiling`, unsigned. */
@inline
export function atMost(bytes: v128, ceiling: v128): v128 {
  return i8x16.eq(i8x16.min_u(bytes, ceiling), bytes);
}


@inline
export function isDigit(byte: i32): bool {
  return <u32>(byte - Char.Zero) < 10;
}


@inline
export function isLetter(byte: i32): bool {
  return <u32>((byte | 0x20) - 0x61) < 26;
}


@inline
export function isQuote(byte: i32): bool {
  return byte == Char.Quote || byte == Char.Apostrophe;
}

/** The intake has refused every other control character. */
@inline
export function isBlank(byte: i32): bool {
  return byte <= Char.Space;
}

export function lowerCase(byte: i32): i32 {
  return isLetter(byte) ? byte | 0x20 : byte;
}

/** For short runs a loop is several times faster than `memory.copy`, which leaves WebAssembly. */
export function copyBytes(to: usize, from: usize, length: usize): void {
  if (length > 256) memory.copy(to, from, length);
  else for (let done: usize = 0; done < length; done += 16) store<v128>(to + done, load<v128>(from + done));
}

export function sameBytes(a: usize, b: usize, length: usize): bool {
  for (let done: usize = 0; done < length; done += 16) {
    const different = i8x16.bitmask(i8x16.ne(load<v128>(a + done), load<v128>(b + done)));
    if (different) return done + ctz(different) >= length;
  }
  return true;
}

/** The first such byte, or `end`. */
export function findByte(at: usize, end: usize, byte: i32): usize {
  const wanted = splat(byte);
  for (; at < end; at += 16) {
    const found = i8x16.bitmask(i8x16.eq(load<v128>(at), wanted));
    if (found) return min(at + ctz(found), end);
  }
  return end;
}

/** The first of two such bytes in a row, or `end`. */
export function findPair(at: usize, end: usize, first: i32, second: i32): usize {
  const firsts = splat(first);
  const seconds = splat(second);
  for (; at < end; at += 16) {
    const pairs = v128.and(i8x16.eq(load<v128>(at), firsts), i8x16.eq(load<v128>(at, 1), seconds));
    const found = i8x16.bitmask(pairs);
    if (found) return at + ctz(found) + 1 < end ? at + ctz(found) : end;
  }
  return end;
}

/** How many of these bytes are ASCII before the first that is not. */
export function asciiLength(at: usize, length: usize): usize {
  for (let done: usize = 0; done < length; done += 16) {
    const high = i8x16.bitmask(load<v128>(at + done));
    if (high) return min(done + ctz(high), length);
  }
  return length;
}

export function trimStart(at: usize, end: usize): usize {
  while (at < end && isBlank(byteAt(at))) at++;
  return at;
}

export function trimEnd(start: usize, end: usize): usize {
  while (end > start && isBlank(byteAt(end - 1))) end--;
  return end;
}


@inline
export function letterOf(word: string, index: i32): i32 {
  return load<u16>(changetype<usize>(word) + index * 2);
}

/** How many leading letters of an ASCII word stand at this place. */
export function matchLength(at: usize, word: string, anyCase: bool = false): i32 {
  let index = 0;
  for (; index < word.length; index++) {
    const byte = byteAt(at + index);
    const letter = letterOf(word, index);
    if (byte != letter && !(anyCase && lowerCase(byte) == lowerCase(letter))) break;
  }
  return index;
}

export function startsWith(at: usize, word: string, anyCase: bool = false): bool {
  return matchLength(at, word, anyCase) == word.length;
}

export function isWord(at: usize, length: usize, word: string): bool {
  return length == <usize>word.length && startsWith(at, word);
}

export function putWord(to: usize, word: string): usize {
  for (let index = 0; index < word.length; index++) store<u8>(to++, letterOf(word, index));
  return to;
}
