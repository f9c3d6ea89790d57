// Lays out finished JSON as JSON.stringify does. It can stop and go on at any byte.
import { argument, Buffer } from "../base/buffer";
import { byteAt, Char } from "../base/bytes";

export const indented = changetype<Buffer>(memory.data(16));
const unit = changetype<Buffer>(memory.data(16));
let level: usize = 0;
let inString = false;
let afterBackslash = false;
/** The line break after a bracket waits, as an empty pair has none. */
let justOpened = false;

export function resetIndent(): void {
  unit.truncate(0);
  level = 0;
  inString = afterBackslash = justOpened = false;
}

/** Takes one level of indentation from the argument buffer. */
export function setIndent(): void {
  unit.append(argument.start, argument.length);
}


@inline
export function indents(): bool {
  return unit.length > 0;
}

/** Also makes room for the `rest` of the input. */
function putLineBreak(to: usize, rest: usize): usize {
  indented.end = to;
  to = indented.reserve(<usize>min<u64>(<u64>level * unit.length + 2 * <u64>rest + 32, 1 << 31));
  store<u8>(to++, Char.LineFeed);
  const low = load<v128>(unit.start);
  const high = load<v128>(unit.start, 16);
  for (let count = level; count; count--, to += unit.length) {
    store<v128>(to, low);
    store<v128>(to, high, 16);
  }
  return to;
}

export function indentJson(at: usize, end: usize): void {
  indented.truncate(0);
  let to = indented.reserve(2 * (end - at) + 32);
  for (; at < end; at++) {
    const byte = byteAt(at);
    if (inString) {
      inString = afterBackslash || byte != Char.Quote;
      afterBackslash = !afterBackslash && byte == Char.Backslash;
      store<u8>(to++, byte);
      continue;
    }
    const closes = byte == Char.CloseBrace || byte == Char.CloseBracket;
    if (closes) level--;
    if (closes != justOpened) to = putLineBreak(to, end - at);
    justOpened = byte == Char.OpenBrace || byte == Char.OpenBracket;
    inString = byte == Char.Quote;
    store<u8>(to++, byte);
    if (justOpened) level++;
    else if (byte == Char.Comma) to = putLineBreak(to, end - at);
    else if (byte == Char.Colon) store<u8>(to++, Char.Space);
  }
  indented.end = to;
}
