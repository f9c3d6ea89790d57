// Readies the tape for JavaScript. Names become ids. Values are gathered into an ASCII and a UTF-16 arena, so
// that two strings are decoded for the whole tape and each value is a slice of one.
import { Buffer } from "./base/buffer";
import { byteAt } from "./base/bytes";
import { Name, names } from "./base/names";
import { codePointAt, sequenceLength } from "./base/unicode";
import { announceName } from "./host";
import { Flag, Kind } from "./shared/tape";
import { EVENT, Event, eventAt, tape } from "./tape";

export const narrow = changetype<Buffer>(memory.data(16));
export const wide = changetype<Buffer>(memory.data(16));

function idOf(name: Name): u32 {
  if (!name.id) announceName((name.id = ++names.lastId), name.bytes, name.length);
  return name.id;
}

/** Appends UTF-8 as UTF-16. */
function widen(at: usize, length: usize): void {
  let to = wide.reserve(2 * length);
  const end = at + length;
  while (at < end) {
    const lead = byteAt(at);
    if (lead < 0x80) {
      const bytes = load<v128>(at);
      store<v128>(to, i16x8.extend_low_i8x16_u(bytes));
      store<v128>(to, i16x8.extend_high_i8x16_u(bytes), 16);
      const count = min<usize>(ctz(i8x16.bitmask(bytes) | 0x10000), end - at);
      at += count;
      to += 2 * count;
    } else if (lead < 0xe0) {
      store<u16>(to, ((lead & 0x1f) << 6) | (byteAt(at + 1) & 0x3f));
      at += 2;
      to += 2;
    } else if (lead < 0xf0) {
      store<u16>(to, (lead << 12) | ((byteAt(at + 1) & 0x3f) << 6) | (byteAt(at + 2) & 0x3f));
      at += 3;
      to += 2;
    } else {
      const code = codePointAt(at) - 0x10000;
      store<u32>(to, 0xdc00d800 | (code >> 10) | ((code & 0x3ff) << 16));
      at += sequenceLength(lead);
      to += 4;
    }
  }
  wide.end = to;
}

/** Copies the bytes if they are ASCII. */
@inline
function copyIfAscii(to: usize, at: usize, length: usize): bool {
  let done: usize = 0;
  do {
    const bytes = load<v128>(at + done);
    store<v128>(to + done, bytes);
    const high = i8x16.bitmask(bytes);
    if (high) return done + ctz(high) >= length;
  } while ((done += 16) < length);
  return true;
}

/** Converts events until one is unusual, and returns that one. It makes no call. */
function convertUsual(at: usize): usize {
  const end = tape.end;
  const start = narrow.start;
  const limit = narrow.limit;
  let to = narrow.end;
  for (; at < end; at += EVENT) {
    const event = eventAt(at);
    const kind = event.kind;
    const id = event.name.id;
    if (!id && kind != Kind.Text) break;
    if (kind == Kind.Attribute || kind == Kind.Text) {
      const length = event.length;
      if (to + length > limit || !copyIfAscii(to, event.start, length)) break;
      event.start = to - start;
      to += length;
      event.length = to - start;
    } else if (event.head & Flag.HasUri) {
      break;
    }
    event.name = changetype<Name>(id);
  }
  narrow.end = to;
  return at;
}

function convertAny(event: Event): void {
  const kind = event.kind;
  if (kind != Kind.Text) event.name = changetype<Name>(idOf(event.name));
  if (event.head & Flag.HasUri) event.length = idOf(changetype<Name>(event.length));
  if (kind != Kind.Attribute && kind != Kind.Text) return;
  const start = event.start;
  if (copyIfAscii(narrow.reserve(event.length), start, event.length)) {
    event.start = narrow.length;
    narrow.end += event.length;
    event.length = narrow.length;
  } else {
    event.head |= Flag.Wide;
    event.start = wide.length / 2;
    widen(start, event.length);
    event.length = wide.length / 2;
  }
}

/** Afterwards a value's `start` and `length` are its start and end in its arena. */
export function handOff(): void {
  narrow.truncate(0);
  narrow.reserve(32768);
  wide.truncate(0);
  for (let at = convertUsual(tape.start); at < tape.end; at = convertUsual(at + EVENT))
    convertAny(eventAt(at));
}
