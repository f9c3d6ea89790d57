// The XML that is being written. There is always room for all the rest of the input and a margin. So copying needs no
// check, and whatever makes the text longer calls `keepRoom` first.
import { Buffer, BUFFER } from "../base/buffer";
import { Char, copyBytes } from "../base/bytes";
import { Name } from "../base/names";
import { cursor, input } from "./input";
import { indent } from "./settings";
import { Most } from "./shared";

/** More than is written between two calls of `keepRoom`, apart from what is copied: two tags and their punctuation. */
const MARGIN: usize = 4 * Most.NameBytes;

export const output = changetype<Buffer>(memory.data(BUFFER));
/** A line feed and then the indentation, repeated as often as has been needed. */
export const lineBreaks = changetype<Buffer>(memory.data(BUFFER));

export namespace pen {
  /** It stands for `output.end` during a run. */
  export let at: usize = 0;
  /** How far the pen's address may be ahead of the cursor's. */
  export let mostAhead: isize = 0;
}

export function makeRoom(more: usize): void {
  const rest = input.end - cursor.at + MARGIN;
  output.end = pen.at;
  pen.at = output.reserve(rest + more);
  pen.mostAhead = <isize>(output.limit - MARGIN) - <isize>input.end;
}


@inline
export function keepRoom(): void {
  if (<isize>pen.at - <isize>cursor.at > pen.mostAhead) makeRoom(0);
}

/** The buffer may move, so places in it are kept as offsets. */
@inline
export function written(): usize {
  return pen.at - output.start;
}


@inline
export function putByte(byte: i32): void {
  store<u8>(pen.at++, byte);
}


@inline
export function putPair(first: i32, second: i32): void {
  store<u16>(pen.at, first | (second << 8));
  pen.at += 2;
}


@inline
export function putName(name: Name): void {
  const to = pen.at;
  const length = name.length;
  store<v128>(to, load<v128>(name.bytes));
  for (let done: usize = 16; done < length; done += 16) store<v128>(to + done, load<v128>(name.bytes + done));
  pen.at = to + length;
}

export function putLineBreak(level: usize): void {
  const length = level * indent.length + 1;
  if (lineBreaks.length == 0) lineBreaks.appendByte(Char.LineFeed);
  while (lineBreaks.length < length) lineBreaks.append(indent.start, indent.length);
  if (<isize>(pen.at + length) - <isize>cursor.at > pen.mostAhead) makeRoom(length);
  copyBytes(pen.at, lineBreaks.start, length);
  pen.at += length;
}
