// The JSON that has not been converted yet, and the place that is being read.
import { Buffer, BUFFER } from "../base/buffer";
import { byteAt, Char, splat } from "../base/bytes";

/** Zeros follow it. No rule of JSON accepts a zero, so nothing else needs to look for the end. */
export const input = changetype<Buffer>(memory.data(BUFFER));

export namespace cursor {
  export let at: usize = 0;
  /** False in NDJSON, where a line feed ends the value. */
  export let passesLines: bool = false;
}

/** How much of the input has been searched for line feeds, and where the last of them ends. */
let searchedLength: usize = 0;
let linesLength: usize = 0;

export function reserveInput(bytes: usize): usize {
  return input.reserve(bytes + 1);
}

export function addInput(bytes: usize): void {
  input.end += bytes;
  memory.fill(input.end, 0, 32);
}

export function discardInput(bytes: usize): void {
  const rest = input.length - bytes;
  memory.copy(input.start, input.start + bytes, rest);
  input.truncate(0);
  addInput(rest);
  searchedLength -= min(searchedLength, bytes);
  linesLength -= min(linesLength, bytes);
}

/** The length of the input up to and with its last line feed. */
export function lengthOfWholeLines(): usize {
  const start = input.start + searchedLength;
  searchedLength = input.length;
  for (let end = input.end; end > start; end -= 16) {
    const lineFeeds = i8x16.bitmask(i8x16.eq(load<v128>(end - 16), splat(Char.LineFeed)));
    if (lineFeeds == 0) continue;
    const lineEnd = end + 16 - clz(lineFeeds);
    if (lineEnd > start) linesLength = lineEnd - input.start;
    break;
  }
  return linesLength;
}

export function skipBlanks(at: usize, passesLines: bool): usize {
  const lineFeeds = splat(passesLines ? Char.LineFeed : Char.Space);
  while (true) {
    const bytes = load<v128>(at);
    const blanks = v128.or(
      v128.or(i8x16.eq(bytes, splat(Char.Space)), i8x16.eq(bytes, lineFeeds)),
      v128.or(i8x16.eq(bytes, splat(Char.Tab)), i8x16.eq(bytes, splat(Char.Return))),
    );
    const count = ctz(~i8x16.bitmask(blanks));
    at += count;
    if (count < 16) return at;
  }
}

/** Moves to the next byte that is no blank, and returns it. */
@inline
export function peek(): i32 {
  let byte = byteAt(cursor.at);
  if (byte <= Char.Space) {
    cursor.at = skipBlanks(cursor.at, cursor.passesLines);
    byte = byteAt(cursor.at);
  }
  return byte;
}

/** Passes this byte, if it comes next. */
@inline
export function takes(byte: i32): bool {
  if (peek() != byte) return false;
  cursor.at++;
  return true;
}

function takesWithBlanks(tokens: string): bool {
  let at = cursor.at;
  let isQuoted = false;
  for (let index = 0; index < tokens.length; index++) {
    const wanted = <i32>load<u16>(changetype<usize>(tokens) + index * 2);
    if (!isQuoted && byteAt(at) <= Char.Space) at = skipBlanks(at, cursor.passesLines);
    if (byteAt(at++) != wanted) return false;
    if (wanted == Char.Quote) isQuoted = !isQuoted;
  }
  cursor.at = at;
  return true;
}

/** Passes strings and punctuation such as `,"children":[`, if they come next. They may have at most 16 bytes. */
@inline
export function takesTokens(tokens: string): bool {
  const units = changetype<usize>(tokens);
  const wanted = i8x16.narrow_i16x8_u(load<v128>(units), load<v128>(units, 16));
  if (ctz(~i8x16.bitmask(i8x16.eq(load<v128>(cursor.at), wanted))) < tokens.length)
    return takesWithBlanks(tokens);
  cursor.at += tokens.length;
  return true;
}
