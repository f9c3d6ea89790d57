// The hot loop: text without references, then a tag whose names are known. It checks all that applies to
// those, and at anything else returns to before the text, for the careful scanners to read or to report.
// It makes no call, as V8 keeps no register across one.
import { atMost, byteAt, Char, isBlank, isQuote, splat } from "../base/bytes";
import { findName, names, spanOfName, standsAt } from "../base/names";
import { input } from "../input/cursor";
import { enabled, limits } from "../settings";
import { Setting } from "../shared/settings";
import { Flag, Kind } from "../shared/tape";
import { EVENT, NO_NAME, putEvent, tape, TAPE_BYTES } from "../tape";
import { FRAME, frames, stack, State, topFrame } from "../tree/frames";
import { tag } from "../tree/tag";

export const enum Stop {
  Unusual,
  /** It has read the tag from `tag.at` to the cursor, and leaves opening or closing to the caller. */
  AfterStartTag,
  AfterEndTag,
}

const TEXT_NEEDS_CARE = State.DroppedSpace | State.Typed;

/** Finds `<`, `&`, CR, and the `>` that may end `]]>`. */
@inline
export function textStops(bytes: v128, twos: v128, closers: v128, ampersands: v128, returns: v128): i32 {
  const angles = i8x16.eq(v128.or(bytes, twos), closers);
  return i8x16.bitmask(v128.or(angles, v128.or(i8x16.eq(bytes, ampersands), i8x16.eq(bytes, returns))));
}


@inline
export function returnsToFind(): v128 {
  return splat(enabled(Setting.Verbatim) ? Char.Ampersand : Char.Return);
}

export function scanPlain(): Stop {
  const spaces = splat(Char.Space);
  const controls = splat(0x1f);
  const twos = splat(2);
  const threes = splat(3);
  const slashes = splat(Char.Slash);
  const openers = splat(Char.LessThan);
  const closers = splat(Char.GreaterThan);
  const questions = splat(Char.Question);
  const ampersands = splat(Char.Ampersand);
  const returns = returnsToFind();
  const eventLimit = tape.start + TAPE_BYTES;
  const frameLimit = frames.start + min((frames.limit - frames.start) / FRAME - 1, limits.depth) * FRAME;

  let frame = topFrame();
  let stop = Stop.Unusual;
  let at = input.at;
  let event = tape.end;
  while (event < eventLimit) {
    let state = frame.state;
    const first = byteAt(at);
    if (first != Char.LessThan) {
      const text = at;
      let isIndentation = false;
      if (isBlank(first)) {
        let others: i32;
        while (!(others = i8x16.bitmask(atMost(load<v128>(at), spaces)) ^ 0xffff)) at += 16;
        at += ctz(others);
        if (byteAt(at) != Char.LessThan) state |= State.Prose;
        else if (!(state & State.KeepsBlanks) && (state & State.HasChild || byteAt(at + 1) != Char.Slash)) {
          isIndentation = first == Char.LineFeed || first == Char.Return;
          // Whether it holds a line break further on is for the careful scanner to see.
          if (!isIndentation && at - text > 1) break;
        }
        if (!isIndentation && state & State.Trim) break;
      } else {
        state |= State.Prose;
      }
      if (isIndentation) {
        state |= (state & State.HasChild) << 1;
      } else {
        let stops: i32;
        for (at = text; !(stops = textStops(load<v128>(at), twos, closers, ampersands, returns));) at += 16;
        at += ctz(stops);
        if (byteAt(at) != Char.LessThan) break;
        if (state & (TEXT_NEEDS_CARE | State.Trim)) {
          if (state & TEXT_NEEDS_CARE || isBlank(byteAt(at - 1))) break;
        }
        putEvent(event, Kind.Text, NO_NAME, text, at - text);
        event += EVENT;
      }
    }

    const tagStart = at;
    if (byteAt(at + 1) == Char.Slash) {
      const name = frame.name;
      at += 3 + name.length;
      if (!standsAt(name, tagStart + 2) || byteAt(at - 1) != Char.GreaterThan) break;
      input.at = at;
      if (state & State.HookClose) {
        tape.end = event;
        frame.state = state;
        tag.at = tagStart;
        stop = Stop.AfterEndTag;
        break;
      }
      putEvent(event, Kind.Close, name, 0, 0);
      tape.end = event += EVENT;
      frame = frame.parent;
      continue;
    }

    const nameLength = spanOfName(at + 1, spaces, slashes, threes, questions);
    const name = findName(at + 1, nameLength);
    if (!name) break;
    at += 1 + nameLength;
    const open = event;
    event += EVENT;
    let hooks = (<i32>name.hooks) | (state & State.HookChildren);
    let next = byteAt(at);
    if (isBlank(next)) {
      const stamp = ++names.stamp;
      do {
        do next = byteAt(++at);
        while (isBlank(next));
        if (next == Char.Slash || next == Char.GreaterThan) break;
        // An early exit leaves `next` at something that cannot end a tag.
        const keyLength = spanOfName(at, spaces, slashes, threes, questions);
        const key = findName(at, keyLength);
        if (!key || key.stamp == stamp || event >= eventLimit) break;
        key.stamp = stamp;
        hooks |= key.hooks;
        at += keyLength + 2;
        const quote = byteAt(at - 1);
        if (byteAt(at - 2) != Char.Equals || !isQuote(quote)) break;
        const quotes = splat(quote);
        const value = at;
        while (true) {
          const bytes = load<v128>(at);
          const markup = v128.or(i8x16.eq(bytes, openers), i8x16.eq(bytes, ampersands));
          const stops = i8x16.bitmask(
            v128.or(v128.or(i8x16.eq(bytes, quotes), atMost(bytes, controls)), markup),
          );
          if (stops) {
            at += ctz(stops);
            break;
          }
          at += 16;
        }
        if (byteAt(at) != quote) break;
        putEvent(event, Kind.Attribute, key, value, at - value);
        event += EVENT;
        next = byteAt(++at);
      } while (isBlank(next));
    }
    const selfClosing = next == Char.Slash;
    if (selfClosing) next = byteAt(++at);
    const attributeCount = (event - open) / EVENT - 1;
    if (next != Char.GreaterThan || attributeCount > limits.attributes) break;
    putEvent(open, selfClosing ? Kind.Open | Flag.SelfClosing : Kind.Open, name, 0, attributeCount);
    input.at = ++at;
    frame.state = state | State.HasChild;
    if (hooks || changetype<usize>(frame) >= frameLimit) {
      tape.end = event;
      tag.at = tagStart;
      tag.offset = open - tape.start;
      stop = Stop.AfterStartTag;
      break;
    }
    if (selfClosing) {
      putEvent(event, Kind.Close | Flag.SelfClosing, name, 0, 0);
      event += EVENT;
    } else {
      frame = frame.child;
      frame.name = name;
      frame.state = state & stack.inherited;
      frame.at = tagStart;
    }
    tape.end = event;
  }
  frames.end = changetype<usize>(frame.child);
  return stop;
}
