import { byteAt, Char, isDigit, isLetter } from "./bytes";


@inline
export function sequenceLength(lead: i32): usize {
  return lead < 0x80 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
}


@inline
export function isContinuation(byte: i32): bool {
  return (byte & 0xc0) == 0x80;
}

export function codePointAt(at: usize): i32 {
  const lead = byteAt(at);
  if (lead < 0x80) return lead;
  const length = sequenceLength(lead);
  let code = lead & (0x7f >> (<i32>length));
  for (let index: usize = 1; index < length; index++) code = (code << 6) | (byteAt(at + index) & 0x3f);
  return code;
}

export function putCodePoint(to: usize, code: i32): usize {
  if (code < 0x80) {
    store<u8>(to, code);
    return to + 1;
  }
  if (within(code, 0x800, 0xffff)) {
    store<u16>(to, 0x80e0 | (code >> 12) | ((code << 2) & 0x3f00));
    store<u8>(to, 0x80 | (code & 0x3f), 2);
    return to + 3;
  }
  const length = code < 0x800 ? 2 : 4;
  for (let index = length - 1; index > 0; index--) {
    store<u8>(to + index, 0x80 | (code & 0x3f));
    code >>= 6;
  }
  store<u8>(to, (0xf00 >> length) | code);
  return to + length;
}


@inline
export function within(code: i32, first: i32, last: i32): bool {
  return <u32>(code - first) <= <u32>(last - first);
}


@inline
export function isHighSurrogate(code: i32): bool {
  return within(code, 0xd800, 0xdbff);
}


@inline
export function isLowSurrogate(code: i32): bool {
  return within(code, 0xdc00, 0xdfff);
}


@inline
export function joinSurrogates(high: i32, low: i32): i32 {
  return 0x10000 + ((high & 0x3ff) << 10) + (low & 0x3ff);
}

export function isXmlCharacter(code: i32): bool {
  if (code < Char.Space) return code == Char.Tab || code == Char.LineFeed || code == Char.Return;
  return code < 0xd800 || within(code, 0xe000, 0xfffd) || within(code, 0x10000, 0x10ffff);
}

function isNameStart(code: i32): bool {
  if (code < 0x80) return isLetter(code) || code == 0x5f || code == Char.Colon;
  if (code < 0x300) return code >= 0xc0 && code != 0xd7 && code != 0xf7;
  if (code < 0x2000) return code >= 0x370 && code != 0x37e;
  return (
    within(code, 0x3001, 0xd7ff) ||
    within(code, 0x200c, 0x200d) ||
    within(code, 0x2070, 0x218f) ||
    within(code, 0x2c00, 0x2fef) ||
    within(code, 0xf900, 0xfdcf) ||
    within(code, 0xfdf0, 0xfffd) ||
    within(code, 0x10000, 0xeffff)
  );
}

function isNameCharacter(code: i32): bool {
  if (isDigit(code) || code == Char.Dash || code == Char.Dot || isNameStart(code)) return true;
  return code == 0xb7 || within(code, 0x300, 0x36f) || within(code, 0x203f, 0x2040);
}

export function skipNameCharacters(at: usize): usize {
  while (true) {
    const byte = byteAt(at);
    if (isLetter(byte)) at++;
    else if (isNameCharacter(codePointAt(at))) at += sequenceLength(byte);
    else return at;
  }
}

export function startsName(at: usize): bool {
  return isNameStart(codePointAt(at));
}
