// ISO 8601 as XML Schema and RFC 3339 use it, with seconds that may be left out.
import { byteAt, Char } from "../../base/bytes";
import { Part, parts, takeByte, takeFraction, takeOffset, takePart, time } from "./parts";

/** Takes `09:30` or `09:30:00`. */
export function takeClock(): bool {
  takePart(Part.Hour);
  return takeByte(Char.Colon) && takePart(Part.Minute) && (!takeByte(Char.Colon) || takePart(Part.Second));
}

export function takeIso(hasClock: bool): bool {
  const start = time.at;
  if (time.end - start < <usize>Part.DateEnd) return false;
  if (byteAt(start + Part.Month - 1) != Char.Dash || byteAt(start + Part.Day - 1) != Char.Dash) return false;
  store<u64>(parts, load<u64>(start));
  time.at += Part.Day;
  takePart(Part.Day);
  if (hasClock) {
    if (!(takeByte(0x54) || takeByte(Char.Space) || takeByte(0x74)) || !takeClock()) return false;
    const hasSeconds = time.at == start + Part.Offset;
    if (hasSeconds && takeByte(Char.Dot) && !takeFraction()) return false;
  }
  takeOffset();
  // After a date alone only `Z` and `-05:00` are offsets, since `2024-01-31-05` more likely names an hour.
  return hasClock || time.at == start + Part.DateEnd + time.offsetLength;
}
