// Lays out finished JSON as JSON.stringify does. It can stop and go on at any byte.
import { argument, Buffer, BUFFER } from "../base/buffer";
import { byteAt, Char } from "../base/bytes";

/** @temporary */
export const indented = changetype<Buffer>(memory.data(BUFFER));
/** One level of indentation. @setting */
const unit = changetype<Buffer>(memory.data(BUFFER));

/** @notInKey Records are never indented. */
namespace layout {
  export let level: usize = 0;
  export let inString = false;
  export let afterBackslash = false;
  /** The line break after a bracket waits, as an empty pair has none. */
  export let justOpened = false;
}

export function resetIndent(): void {
  unit.truncate(0);
  layout.level = 0;
  layout.inString = layout.afterBackslash = layout.justOpened = false;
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
  to = indented.reserve(<usize>min<u64>(<u64>layout.level * unit.length + 2 * <u64>rest + 32, 1 << 31));
  store<u8>(to++, Char.LineFeed);
  const low = load<v128>(unit.start);
  const high = load<v128>(unit.start, 16);
  for (let count = layout.level; count; count--, to += unit.length) {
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
    if (layout.inString) {
      layout.inString = layout.afterBackslash || byte != Char.Quote;
      layout.afterBackslash = !layout.afterBackslash && byte == Char.Backslash;
      store<u8>(to++, byte);
      continue;
    }
    const closes = byte == Char.CloseBrace || byte == Char.CloseBracket;
    if (closes) layout.level--;
    if (closes != layout.justOpened) to = putLineBreak(to, end - at);
    layout.justOpened = byte == Char.OpenBrace || byte == Char.OpenBracket;
    layout.inString = byte == Char.Quote;
    store<u8>(to++, byte);
    if (layout.justOpened) layout.level++;
    else if (byte == Char.Comma) to = putLineBreak(to, end - at);
    else if (byte == Char.Colon) store<u8>(to++, Char.Space);
  }
  indented.end = to;
}
