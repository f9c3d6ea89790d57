// The hot loop: text without references, then a tag whose names are known. It checks all that applies to
// those, and at anything else returns to before the text, for the careful scanners to read or to report.
// It makes no call, as V8 keeps no register across one.
import { atMost, byteAt, Char, isBlank, isQuote, splat } from "../base/bytes";
import { departs } from "../base/dialect";
import { findName, Hook, Name, names, NO_NAME, spanOfName, standsAt } from "../base/names";
import { enabled, limits } from "../base/settings";
import { EVENT, putEvent, tape, TAPE_BYTES } from "../base/tape";
import { input } from "../input/cursor";
import { Departure } from "../shared/departures";
import { Setting } from "../shared/settings";
import { Flag, Kind } from "../shared/tape";
import { FRAME, frames, stack, State, topFrame } from "../state/frames";
import { tag } from "../state/tag";

export const enum Stop {
  Unusual,
  /** It has read the tag from `tag.at` to the cursor, and leaves opening or closing to the caller. */
  AfterStartTag,
  AfterEndTag,
}

const TEXT_NEEDS_CARE = State.DroppedInside | State.Typed;

const firstGuess = memory.data(4);
/** Where the guess at the next element's name is kept: mostly inside the name before it. @lasting */
let lastGuess = firstGuess;

/** Needed whenever names have been freed. */
export function forgetGuess(): void {
  store<Name>((lastGuess = firstGuess), NO_NAME);
}


@inline
function endsElementName(byte: i32): bool {
  return byte == Char.GreaterThan || isBlank(byte) || byte == Char.Slash;
}

/** The name here if the table has it, which proves it legal; otherwise NO_NAME. */
@inline
function knownNameAt(at: usize, spaces: v128): Name {
  return changetype<Name>(
    findName(at, spanOfName(at, spaces, splat(Char.Slash), splat(3), splat(Char.Question))),
  );
}

/**
 * Finds `<`, `&`, CR, and the `>` that may end `]]>`. The angle brackets, 3C and 3E, differ only in the bit worth
 * two, so with that bit set one comparison finds both.
 */
@inline
export function textStops(bytes: v128, twos: v128, closers: v128, ampersands: v128, returns: v128): i32 {
  const angles = i8x16.eq(v128.or(bytes, twos), closers);
  return i8x16.bitmask(v128.or(angles, v128.or(i8x16.eq(bytes, ampersands), i8x16.eq(bytes, returns))));
}


@inline
export function returnsToFind(): v128 {
  return splat(departs(Departure.KeepLineEnds) ? Char.Ampersand : Char.Return);
}


@inline
function hasLineFeed(at: usize, end: usize): bool {
  let feeds: i32;
  while (!(feeds = i8x16.bitmask(i8x16.eq(load<v128>(at), splat(Char.LineFeed)))) && at + 16 < end) at += 16;
  // With no line feed, `ctz` gives 32, which lies past the end.
  return at + ctz(feeds) < end;
}

/** The end of the CDATA section whose text starts here, if that has no CR and is there whole; or 0. */
@inline
function endOfPlainCdata(at: usize, closers: v128, returns: v128): usize {
  const brackets = splat(Char.CloseBracket);
  for (; at < input.end; at += 16) {
    const bytes = load<v128>(at);
    const ends = v128.and(i8x16.eq(bytes, brackets), i8x16.eq(load<v128>(at, 2), closers));
    const stops = i8x16.bitmask(v128.or(ends, i8x16.eq(bytes, returns)));
    if (stops) {
      at += ctz(stops);
      // Times 0x101 doubles a byte, so one load tests for `]]`.
      return at + 3 <= input.end && load<u16>(at) == Char.CloseBracket * 0x101 ? at + 3 : 0;
    }
  }
  return 0;
}

/**
 * ((CharData | CDSect)? (STag | EmptyElemTag | ETag))*
 *
 * No loop tests for the end of the input: the sentinel's `<` stops each, and starts no tag.
 */
export function scanPlain(): Stop {
  const spaces = splat(Char.Space);
  const controls = splat(0x1f);
  const twos = splat(2);
  const openers = splat(Char.LessThan);
  const closers = splat(Char.GreaterThan);
  const ampersands = splat(Char.Ampersand);
  const returns = returnsToFind();
  const eventLimit = tape.start + TAPE_BYTES;
  // One comparison covers both the room on the stack and `limits.depth`.
  const frameLimit = frames.start + min((frames.limit - frames.start) / FRAME - 1, limits.depth) * FRAME;

  const hookMask = enabled(Setting.StripNamespaces | Setting.BindNamespaces)
    ? -1
    : ~(Hook.Declares | Hook.Unresolved);

  let quote: i32 = Char.Quote;
  let quotes = splat(Char.Quote);
  let frame = topFrame();
  let at = input.at;
  let event = tape.end;
  // The processor runs ahead on a guessed name's length, but would have to wait for a searched one.
  let guess = lastGuess;
  let stop = Stop.Unusual;
  // What the element that has just closed passes to `frame`, and is not yet stored there.
  let fromChild = 0;
  while (event < eventLimit) {
    let state = frame.state | fromChild;
    const first = byteAt(at);
    if (first != Char.LessThan) {
      const text = at;
      let isIndentation = false;
      if (isBlank(first)) {
        let others: i32;
        // A mask has a bit for each of 16 bytes. Flipped, it marks those that are not blank; `ctz` finds the first.
        while (!(others = i8x16.bitmask(atMost(load<v128>(at), spaces)) ^ 0xffff)) at += 16;
        at += ctz(others);
        if (byteAt(at) != Char.LessThan) {
          state |= State.Prose;
        } else if (!(state & State.KeepsBlanks)) {
          if (state & State.HasChild || byteAt(at + 1) != Char.Slash) {
            if (first == Char.LineFeed || first == Char.Return) isIndentation = true;
            // A lone CR stops the text below.
            else if (at - text > 1) isIndentation = hasLineFeed(text, at);
          }
        }
      } else {
        state |= State.Prose;
      }
      if (isIndentation) {
        // HasChild is the lowest bit, so this sets both states if it is set, without a branch.
        state |= (state & State.HasChild) * (State.DroppedSpace | State.DroppedInside);
      } else {
        let stops: i32;
        for (at = text; !(stops = textStops(load<v128>(at), twos, closers, ampersands, returns));) at += 16;
        at += ctz(stops);
        if (byteAt(at) != Char.LessThan) break;
        if (state & (TEXT_NEEDS_CARE | State.Trim)) {
          if (state & TEXT_NEEDS_CARE || isBlank(first) || isBlank(byteAt(at - 1))) break;
        }
        putEvent(event, Kind.Text, NO_NAME, text, at - text);
        event += EVENT;
      }
    } else if (byteAt(at + 1) == Char.Bang) {
      // The constant spells "![CDATA[".
      if (load<u64>(at, 1) != 0x5b41544144435b21) break;
      const text = at + 9;
      if (state & (TEXT_NEEDS_CARE | State.Trim) || enabled(Setting.CdataNodes) || isBlank(byteAt(text)))
        break;
      at = endOfPlainCdata(text, closers, splat(Char.Return));
      if (!at || byteAt(at) != Char.LessThan) break;
      if (at > text + 3) {
        state |= State.Prose;
        putEvent(event, Kind.Text, NO_NAME, text, at - 3 - text);
        event += EVENT;
      }
    }

    const tagStart = at++;
    if (byteAt(at) == Char.Slash) {
      const name = frame.name;
      at += 2 + name.length;
      if (!standsAt(name, tagStart + 2)) break;
      if (byteAt(at - 1) != Char.GreaterThan) break;
      input.at = at;
      // The guess is the address of a field, so that a wrong one can be corrected where it lies.
      guess = changetype<usize>(name) + offsetof<Name>("nextSibling");
      if (state & State.HookClose) {
        tape.end = event;
        frame.state = state;
        tag.at = tagStart;
        stop = Stop.AfterEndTag;
        break;
      }
      putEvent(event, Kind.Close, name, tagStart, 0);
      tape.end = event += EVENT;
      frame = frame.parent;
      fromChild = state & State.DroppedInside;
      continue;
    }

    let name = load<Name>(guess);
    if (!standsAt(name, at) || !endsElementName(byteAt(at + name.length)) || name == NO_NAME) {
      name = knownNameAt(at, spaces);
      if (name == NO_NAME) break;
      store<Name>(guess, name);
    }
    at += name.length;
    const open = event;
    event += EVENT;
    // No State or Flag that goes into this word has the bit of a Hook that may be masked.
    let hooks = (<i32>name.hooks) | (state & State.HookChildren);
    let next = byteAt(at);
    if (isBlank(next)) {
      // A name that already bears this tag's stamp is a repeated attribute.
      const stamp = ++names.stamp;
      let previous = name;
      do {
        next = byteAt(++at);
        if (isBlank(next)) continue;
        if (next == Char.Slash || next == Char.GreaterThan) break;
        // An early exit leaves `next` at something that cannot end a tag.
        let key = previous.nextAttribute;
        if (!standsAt(key, at) || byteAt(at + key.length) != Char.Equals) {
          previous.nextAttribute = key = knownNameAt(at, spaces);
          if (byteAt(at + key.length) != Char.Equals) break;
        }
        if (key == NO_NAME || key.stamp == stamp || event >= eventLimit) break;
        previous = key;
        key.stamp = stamp;
        hooks |= key.hooks;
        at += key.length + 2;
        if (byteAt(at - 1) != quote) {
          if (!isQuote(byteAt(at - 1))) break;
          quotes = splat((quote = byteAt(at - 1)));
        }
        const value = at;
        let head: i32 = Kind.Attribute;
        while (true) {
          const bytes = load<v128>(at);
          const markup = v128.or(i8x16.eq(bytes, openers), i8x16.eq(bytes, ampersands));
          const stops = i8x16.bitmask(
            v128.or(v128.or(i8x16.eq(bytes, quotes), markup), atMost(bytes, controls)),
          );
          if (!stops) {
            at += 16;
            continue;
          }
          at += ctz(stops);
          if (byteAt(at) == quote || byteAt(at) == Char.LessThan) break;
          hooks |= head = Kind.Attribute | Flag.AsWritten;
          // It will be read again, so only its end matters.
          let ends: i32;
          while (
            !(ends = i8x16.bitmask(
              v128.or(i8x16.eq(load<v128>(at), quotes), i8x16.eq(load<v128>(at), openers)),
            ))
          )
            at += 16;
          at += ctz(ends);
          break;
        }
        if (byteAt(at) != quote) break;
        putEvent(event, head, key, value, at - value);
        event += EVENT;
        next = byteAt(++at);
      } while (isBlank(next));
    }
    let head: i32 = Kind.Open;
    if (next != Char.GreaterThan) {
      if (next != Char.Slash || byteAt(++at) != Char.GreaterThan) break;
      head |= Flag.SelfClosing;
    }
    const attributeCount = (event - open) / EVENT - 1;
    if (attributeCount > limits.attributes) break;
    putEvent(open, head, name, tagStart, attributeCount);
    input.at = ++at;
    frame.state = state | State.HasChild;
    fromChild = 0;
    guess =
      changetype<usize>(name) +
      (head == Kind.Open ? offsetof<Name>("firstChild") : offsetof<Name>("nextSibling"));
    if (hooks & hookMask || changetype<usize>(frame) >= frameLimit) {
      tape.end = event;
      tag.at = tagStart;
      tag.offset = open - tape.start;
      stop = Stop.AfterStartTag;
      break;
    }
    if (head == Kind.Open) {
      frame = frame.child;
      frame.name = name;
      frame.state = state & stack.inherited;
      frame.at = tagStart;
    } else {
      putEvent(event, Kind.Close | Flag.SelfClosing, name, 0, 0);
      event += EVENT;
    }
    tape.end = event;
  }
  frame.state |= fromChild;
  lastGuess = guess;
  frames.end = changetype<usize>(frame.child);
  return stop;
}
