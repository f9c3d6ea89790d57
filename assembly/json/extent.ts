// Finds where a unit ends without converting it, and holds it to the limits. The search resumes when more input comes,
// which keeps the time linear at any split. It checks no grammar: JSON that is faulty is refused when it is parsed.
import { byteAt, Char, splat } from "../base/bytes";
import { input } from "./input";
import { settings } from "./settings";
import { Extent, Unit } from "./shared";

namespace search {
  /** How much of the unit has been searched. */
  export let length: usize = 0;
  export let nesting: i32 = 0;
  export let isInString: bool = false;
  /** The offset in the unit of the string or other token that is being passed. */
  export let tokenStart: usize = 0;
  export let mostNesting: i32 = 0;
}

export function setNestingLimit(levels: i32): void {
  search.mostNesting = levels;
}

export function restartMeasuring(): void {
  search.length = search.tokenStart = 0;
  search.nesting = 0;
  search.isInString = false;
}

/** After a limit has been passed, the offset in the unit of the token that passed it. */
export function offendingOffset(): usize {
  return search.tokenStart;
}

/** The next quote, backslash or line feed, or else an address past `end`. */
@inline
function passText(at: usize, end: usize): usize {
  for (; at < end; at += 16) {
    const bytes = load<v128>(at);
    const marks = v128.or(i8x16.eq(bytes, splat(Char.Quote)), i8x16.eq(bytes, splat(Char.Backslash)));
    const stops = i8x16.bitmask(v128.or(marks, i8x16.eq(bytes, splat(Char.LineFeed))));
    if (stops) return at + ctz(stops);
  }
  return at;
}

/** The offset of the byte that ends the unit which starts at `from`, or an `Extent`. */
export function measure(from: usize, unit: Unit): isize {
  const start = input.start + from;
  const end = input.end;
  let at = start + search.length;
  let token = start + search.tokenStart;
  let nesting = search.nesting;
  let isInString = search.isInString;
  let result: isize = Extent.Incomplete;
  for (; ; at++) {
    if (isInString) at = passText(at, end);
    if (at > end) at = end;
    if (at - token > settings.tokenBytes) result = Extent.TokenTooLong;
    if (at == end || result != Extent.Incomplete) break;
    const byte = byteAt(at);
    if (byte == Char.LineFeed && (isInString || unit == Unit.Line || (unit == Unit.First && nesting <= 0))) {
      result = at - input.start;
      break;
    }
    if (byte == Char.Quote) {
      isInString = !isInString;
      token = isInString ? at : at + 1;
    } else if (isInString) {
      // The search resumes at the backslash if the byte that it escapes has not come yet.
      if (at + 1 == end) break;
      if (byteAt(at + 1) != Char.LineFeed) at++;
    } else if ((byte | 0x20) == Char.OpenBrace) {
      token = at;
      if (++nesting > search.mostNesting) {
        result = Extent.TooDeep;
        break;
      }
      token++;
    } else if ((byte | 0x20) == Char.CloseBrace || byte == Char.Comma) {
      if (unit == Unit.Item && nesting == 0) {
        result = at - input.start;
        break;
      }
      if (byte != Char.Comma) nesting--;
      token = at + 1;
    } else if (byte <= Char.Space || byte == Char.Colon) {
      token = at + 1;
    }
  }
  search.length = at - start;
  search.tokenStart = token - start;
  search.nesting = nesting;
  search.isInString = isInString;
  return result;
}
