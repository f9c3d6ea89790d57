// What every type is given, and how it answers.
import { atMost, Char, splat } from "../base/bytes";
import { Name } from "../base/names";

/**
 * A kind with its parameters. It is text in the table of names, as `setUpType` in src/read/types/index.ts has written
 * it: after the space that marks text, a digit for the kind, and then whatever that kind needs.
 */
@unmanaged
export class ColumnType {

  @inline
  get kind(): i32 {
    return load<u8>(changetype<Name>(this).bytes, 1) - Char.Zero;
  }


  @inline
  get parameters(): usize {
    return changetype<Name>(this).bytes + 2;
  }


  @inline
  get parameterBytes(): usize {
    return changetype<Name>(this).length - 2;
  }
}

export const enum Cell {
  /** The text is no value of the type, and `converted` means nothing. */
  Mismatch,
  /** A JSON number or boolean, of at most 32 bytes. */
  Literal,
  /** The same, but a number whose units or cents are no longer those that were written. */
  Rounded,
  /** A JSON string without its quotes. It is ASCII, needs no escaping, and is no formula in a spreadsheet. */
  Text,
}

/** The latest value: a part of the text that was given, or bytes that last until the next conversion. @temporary */
export namespace converted {
  export let start: usize = 0;
  export let length: usize = 0;
}


@inline
export function give(cell: Cell, start: usize, end: usize): Cell {
  converted.start = start;
  converted.length = end - start;
  return cell;
}

/** The first byte that is no digit, or `end`. Numbers vary in length, so a loop over bytes would be mispredicted. */
@inline
export function skipDigits(at: usize, end: usize): usize {
  for (; at < end; at += 16) {
    const others = i8x16.bitmask(atMost(i8x16.sub(load<v128>(at), splat(Char.Zero)), splat(9))) ^ 0xffff;
    if (others) return min(at + ctz(others), end);
  }
  return end;
}
