// Finds where the token at the cursor ends, so that it is parsed once, and whole. Each function returns 0
// while the token is incomplete and goes on from there next time, which keeps small chunks linear.
import { byteAt, Char, findByte, findPair, isBlank, isQuote, startsWith } from "../base/bytes";
import { departs } from "../base/dialect";
import { enabled, limits } from "../base/settings";
import { skipNameCharacters } from "../base/unicode";
import { fault, input, isComplete } from "../input/cursor";
import { Departure } from "../shared/departures";
import { Fault } from "../shared/faults";
import { Setting } from "../shared/settings";
import { checkCloserMayCome, noteUnfound } from "./unfound-closers";

export namespace extent {
  /** How much of an incomplete token has been searched. */
  export let searched: usize = 0;
  /** The last token ended with its proper delimiter. @temporary */
  export let closed: bool = false;
}

/** Where the search stood: one of these, or the character that will end a literal, comment or instruction. */
const enum Inside {
  Markup,
  AfterEquals,
  UnquotedValue,
}

let inside: i32 = Inside.Markup;
let inSubset = false;

export function resetExtent(): void {
  extent.searched = inside = 0;
  inSubset = false;
}

/** False inside a token. */
export function addExtentToKey(): bool {
  return !extent.searched && inside == Inside.Markup && !inSubset;
}

function found(end: usize, closed: bool): usize {
  // `<!--` and gigabytes without `-->`, which would all have to stay in the window.
  if (end - input.at > limits.tokenBytes && !input.entityDepth) fault(Fault.TokenLimit, input.at);
  resetExtent();
  extent.closed = closed;
  return end;
}

function notFound(resumeAt: usize): usize {
  if (isComplete() || input.end - input.at > limits.tokenBytes) return found(input.end, false);
  extent.searched = resumeAt - input.at;
  return 0;
}


@inline
function resumePoint(openerLength: usize): usize {
  return input.at + max(extent.searched, openerLength);
}

/** The end of the first `?>`, `-->` or `]]>`, as the marker says, that starts from here; or 0. */
export function findCloser(at: usize, marker: i32): usize {
  checkCloserMayCome(marker);
  const doubled = marker != Char.Question;
  for (at += <usize>doubled; (at = findPair(at, input.end, marker, Char.GreaterThan)) < input.end; at++) {
    if (!doubled || byteAt(at - 1) == marker) return at + 2;
  }
  noteUnfound(marker);
  return 0;
}

export function extentOfDelimited(openerLength: usize, marker: i32): usize {
  const from = resumePoint(openerLength);
  const end = findCloser(from, marker);
  return end ? found(end, true) : notFound(max(from, input.end - 2));
}

/** A tag ends after `>`, or unclosed before the next `<`. */
export function extentOfTag(): usize {
  let at = resumePoint(1);
  for (; at < input.end; at++) {
    if (isQuote(inside)) {
      const quote = findByte(at, input.end, inside);
      if (!enabled(Setting.Lenient) && !departs(Departure.LessThanInValues)) {
        const opener = findByte(at, quote, Char.LessThan);
        if (opener < quote) return found(opener, false);
      }
      at = quote;
      if (at == input.end) break;
      inside = Inside.Markup;
      continue;
    }
    const byte = byteAt(at);
    if (byte == Char.GreaterThan) return found(at + 1, true);
    if (byte == Char.LessThan) return found(at, false);
    if (inside == Inside.Markup) {
      if (byte == Char.Equals) inside = Inside.AfterEquals;
    } else if (isBlank(byte)) {
      if (inside == Inside.UnquotedValue) inside = Inside.Markup;
    } else if (inside == Inside.AfterEquals) {
      inside = isQuote(byte) ? byte : Inside.UnquotedValue;
    }
  }
  return notFound(at);
}

export function extentOfDoctype(): usize {
  let at = resumePoint(2);
  while (at < input.end) {
    if (isQuote(inside)) {
      at = findByte(at, input.end, inside);
      if (at == input.end) break;
      at++;
      inside = Inside.Markup;
    } else if (inside) {
      const end = findCloser(at, inside);
      if (!end) return notFound(max(at, input.end - 2));
      at = end;
      inside = Inside.Markup;
    } else {
      const byte = byteAt(at);
      if (byte == Char.LessThan && inSubset) {
        if (at + 4 > input.end) break;
        if (startsWith(at, "<!--")) {
          inside = Char.Dash;
          at += 3;
        } else if (byteAt(at + 1) == Char.Question) {
          inside = Char.Question;
          at++;
        }
      } else if (isQuote(byte)) inside = byte;
      else if (byte == Char.OpenBracket || byte == Char.CloseBracket) inSubset = byte == Char.OpenBracket;
      else if (byte == Char.GreaterThan && !inSubset) return found(at + 1, true);
      at++;
    }
  }
  return notFound(at);
}

/** The end of the name or digits after `&`. A reference counts towards its text's length, not its own. */
export function extentOfReference(): usize {
  const end = skipNameCharacters(resumePoint(byteAt(input.at + 1) == Char.Hash ? 2 : 1));
  const waits = end >= input.end && !isComplete();
  extent.searched = waits ? end - input.at : 0;
  return waits ? 0 : end;
}
