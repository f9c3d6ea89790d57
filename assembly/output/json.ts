// The JSON written so far. Every value is written with a comma after it, which a closing bracket overwrites.
import { Buffer, BUFFER } from "../base/buffer";
import { atMost, byteAt, Char, putWord, splat } from "../base/bytes";
import { Name } from "../base/names";
import { settings } from "../base/settings";
import { Framing } from "../shared/settings";

/** @notInKey What has been written decides nothing. */
export const output = changetype<Buffer>(memory.data(BUFFER));

/** @notInKey It describes `output`. */
export namespace json {
  /** The bytes of the output that form whole records. */
  export let completeLength: usize = 0;
}

export function resetJson(): void {
  output.truncate(0);
  json.completeLength = 0;
}

/** Room for the punctuation around any one name and value. */
export const PUNCTUATION: usize = 96;

/** Copies a name, which never needs an escape. */
@inline
export function putName(to: usize, name: Name): usize {
  const length = name.length;
  store<v128>(to, load<v128>(name.bytes));
  for (let done: usize = 16; done < length; done += 16) store<v128>(to + done, load<v128>(name.bytes + done));
  return to + length;
}

/** Copies text, escaped, to at most twice its length: XML's only control characters are tab, LF and CR. */
@inline
export function putEscaped(
  to: usize,
  at: usize,
  length: usize,
  quotes: v128,
  backslashes: v128,
  controls: v128,
): usize {
  while (true) {
    const bytes = load<v128>(at);
    store<v128>(to, bytes);
    const special = v128.or(
      v128.or(i8x16.eq(bytes, quotes), i8x16.eq(bytes, backslashes)),
      atMost(bytes, controls),
    );
    const mask = i8x16.bitmask(special);
    if (mask == 0 && length > 16) {
      at += 16;
      to += 16;
      length -= 16;
      continue;
    }
    const clean = <usize>ctz(mask);
    if (clean >= length) return to + length;
    const byte = byteAt(at + clean);
    // The constant holds "t", "n" and "r" at the bytes 9, 10 and 13, modulo 8.
    const letter = byte < Char.Space ? (<i32>((<u64>0x7200006e7400) >> ((<u64>byte) << 3))) & 0xff : byte;
    store<u16>(to + clean, Char.Backslash | (letter << 8));
    at += clean + 1;
    to += clean + 2;
    length -= clean + 1;
  }
}

/** Writes `"text"` and the comma. */
export function putString(to: usize, at: usize, length: usize): usize {
  store<u8>(to, Char.Quote);
  return putStringEnd(putEscaped(to + 1, at, length, splat(Char.Quote), splat(Char.Backslash), splat(0x1f)));
}


@inline
export function putStringEnd(to: usize): usize {
  store<u16>(to, Char.Quote | (Char.Comma << 8));
  return to + 2;
}

/** Writes `"name":`. */
@inline
export function putKey(to: usize, name: Name): usize {
  store<u8>(to, Char.Quote);
  return putKeyEnd(putName(to + 1, name));
}


@inline
export function putKeyEnd(to: usize): usize {
  store<u16>(to, Char.Quote | (Char.Colon << 8));
  return to + 2;
}

/** Writes a number or a boolean, and the comma. */
export function putLiteral(to: usize, at: usize, length: usize): usize {
  // None is longer than two vectors.
  store<v128>(to, load<v128>(at));
  store<v128>(to, load<v128>(at, 16), 16);
  store<u8>(to + length, Char.Comma);
  return to + length + 1;
}


@inline
export function beforeComma(to: usize): usize {
  return to - <usize>(byteAt(to - 1) == Char.Comma);
}

/** Adds text to the string that was written last. */
export function continueString(to: usize, at: usize, length: usize): usize {
  const last = byteAt(to - 3);
  const end = putString(to - 3, at, length);
  store<u8>(to - 3, last);
  return end;
}

export function appendWord(word: string): void {
  output.end = putWord(output.reserve(PUNCTUATION), word);
}

/** Ends a whole value, whose comma is the last byte before `to`, as the framing asks. */
export function endValue(to: usize): void {
  const framing = settings.framing;
  if (framing == Framing.Lines) store<u8>(to - 1, Char.LineFeed);
  output.end = to - <usize>(framing == Framing.One);
  // In an array the comma waits, as the bracket may yet take its place.
  json.completeLength = output.length - <usize>(framing == Framing.Array);
}
