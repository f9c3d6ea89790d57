// Readies the tape for JavaScript. Names become ids. Values are gathered into an ASCII and a UTF-16 arena, so
// that two strings are decoded for the whole tape and each value is a slice of one.
import { Buffer, BUFFER } from "../base/buffer";
import { asciiLength } from "../base/bytes";
import { announceName } from "../base/host";
import { Name, names } from "../base/names";
import { enabled } from "../base/settings";
import { EVENT, Event, eventAt, tape } from "../base/tape";
import { toUtf16 } from "../base/transcode";
import { countCharacters } from "../input/position";
import { isInWindow } from "../input/window";
import { Setting } from "../shared/settings";
import { Flag, Kind } from "../shared/tape";
import { endInWindow } from "../state/entities";
import { locate } from "../state/frames";

/** From this length, a slice of the string that is being parsed beats a copy, which needs fresh memory. */
const LONG_VALUE: usize = 65536;

/** @temporary */
export const narrow = changetype<Buffer>(memory.data(BUFFER));
/** @temporary */
export const wide = changetype<Buffer>(memory.data(BUFFER));

function idOf(name: Name): u32 {
  if (!name.id) announceName((name.id = ++names.lastId), name.bytes, name.length);
  return name.id;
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
      if (length >= LONG_VALUE || to + length > limit || !copyIfAscii(to, event.start, length)) break;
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

/** Offsets in a string count its units, so the value's place follows from that of the window's end. */
function pointIntoSource(event: Event): void {
  const valueEnd = event.start + event.length;
  const windowEnd = endInWindow();
  const end = <usize>locate(windowEnd).offset - countCharacters(valueEnd, windowEnd, true);
  event.head |= Flag.InSource;
  event.start = end - countCharacters(event.start, valueEnd, true);
  event.length = end;
}

function convertAny(event: Event): void {
  const kind = event.kind;
  if (kind != Kind.Text) event.name = changetype<Name>(idOf(event.name));
  if (event.head & Flag.HasUri) event.length = idOf(changetype<Name>(event.length));
  if (kind != Kind.Attribute && kind != Kind.Text) return;
  const start = event.start;
  if (event.length >= LONG_VALUE && enabled(Setting.WholeString) && isInWindow(start)) {
    pointIntoSource(event);
  } else if (copyIfAscii(narrow.reserve(event.length), start, event.length)) {
    event.start = narrow.length;
    narrow.end += event.length;
    event.length = narrow.length;
  } else {
    event.head |= Flag.Wide;
    event.start = wide.length / 2;
    wide.end = toUtf16(wide.reserve(2 * event.length), start, start + event.length);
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

/** Valid UTF-8 as UTF-16, until the next call; null when it is ASCII, and needs no converting. */
export function widenOutput(start: usize, length: usize): Buffer | null {
  if (asciiLength(start, length) == length) return null;
  wide.truncate(0);
  wide.end = toUtf16(wide.reserve(2 * length), start, start + length);
  return wide;
}
