// The times of mail and feeds, such as `Wed, 31 Jan 2024 09:30:00 +0100`, as RFC 5322 says to read them.
import { byteAt, Char, isDigit, isLetter, letterOf, trimStart } from "../../base/bytes";
import { takeClock } from "./iso";
import { nextByte, Part, parts, takeByte, takeOffset, takePart, time } from "./parts";

const MONTHS = "january february march april may june july august september october november december ";
/** From the third on they lie behind UTC by 4, 5, 5, 6, 6, 7, 7 and 8 hours. Other names have several meanings. */
const ZONES = "utc gmt edt est cdt cst mdt mst pdt pst ";

function takeBlanks(): bool {
  const start = time.at;
  time.at = trimStart(start, time.end);
  return time.at > start;
}

/** Takes a name, or at least `shortest` letters of it, in any case. Gives its place from 1, or 0 for any other word. */
function takeName(names: string, shortest: usize): i32 {
  const start = time.at;
  for (let index = 0, place = 1; index < names.length; index++, place++) {
    for (time.at = start; isLetter(nextByte()) && (nextByte() | 0x20) == letterOf(names, index); index++)
      time.at++;
    if (!isLetter(nextByte()) && time.at - start >= shortest) return place;
    while (letterOf(names, index) != Char.Space) index++;
  }
  return 0;
}

function setPart(part: Part, value: i32): void {
  store<u16>(parts + part, 0x3030 + value / 10 + ((value % 10) << 8));
}

function takeZone(): bool {
  if (takeOffset()) return true;
  // Only UTC may be cut short, to "UT".
  const zone = takeName(ZONES, (nextByte() | 0x20) == 0x75 ? 2 : 3);
  time.offsetLength = 1;
  if (zone > 2) {
    store<u8>(parts + Part.Offset, Char.Dash);
    setPart(Part.OffsetHour, 3 + (zone >> 1));
    time.offsetLength = Part.End - Part.Offset;
  }
  return zone > 0;
}

export function takeRfc822(needsClock: bool): bool {
  // The day of the week adds nothing, and feeds often get it wrong.
  while (isLetter(nextByte())) time.at++;
  takeByte(Char.Comma);
  takeBlanks();
  if (isDigit(byteAt(time.at + 1))) takePart(Part.Day);
  else store<u8>(parts + Part.Day + 1, byteAt(time.at++));
  if (!takeBlanks()) return false;
  setPart(Part.Month, takeName(MONTHS, 3));
  if (!takeBlanks()) return false;
  // A year of two digits lies between 1950 and 2049.
  setPart(Part.Century, nextByte() < 0x35 ? 20 : 19);
  takePart(Part.Year);
  if (isDigit(nextByte())) {
    store<u16>(parts + Part.Century, load<u16>(parts + Part.Year));
    takePart(Part.Year);
  }
  if (!takeBlanks()) return !needsClock;
  if (!takeClock()) return false;
  takeBlanks();
  return !nextByte() || takeZone();
}
