// Reads the times that have only one reading: those of ISO 8601, and those of mail and feeds. It accepts no more
// than the scanner's types do, since a value that did not fit its inferred type would be an error.
import { Notation } from "./notations.js";
import { countSignificant, skipDigits } from "./numbers.js";
import type { SpellingTally } from "./tally.js";

const DATE_LENGTH = 10;
const DATETIME_LENGTH = 19;
/** Parquet and SQL hold microseconds. */
const MOST_SECOND_PLACES = 6;
const DAYS = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];
const MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" ");
const RFC_822 = /^(?:Mon|Tue|Wed|Thu|Fri|Sat|Sun), (\d\d?) (\w{3}) (\d{4}) (\S{8}) (GMT|[+-]\d{4})$/;
const NO_TIME = -1;

const enum Code {
  Space = 0x20,
  Plus = 0x2b,
  Dash = 0x2d,
  Point = 0x2e,
  Zero = 0x30,
  Nine = 0x39,
  Colon = 0x3a,
  T = 0x54,
  Z = 0x5a,
}

/** The value of two digits, or more than 99 for anything else. */
function pairAt(holder: string, at: number): number {
  const tens = (holder.charCodeAt(at) - Code.Zero) >>> 0;
  const units = (holder.charCodeAt(at + 1) - Code.Zero) >>> 0;
  return tens <= 9 && units <= 9 ? 10 * tens + units : 100;
}

function isDay(year: number, month: number, day: number): boolean {
  if (year < 1 || month < 1 || month > 12 || day < 1) return false;
  const isLeapDay = month === 2 && day === 29 && year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  return day <= DAYS[month - 1] || isLeapDay;
}

function isDate(holder: string, at: number): boolean {
  if (holder.charCodeAt(at + 4) !== Code.Dash || holder.charCodeAt(at + 7) !== Code.Dash) return false;
  const century = pairAt(holder, at);
  const year = pairAt(holder, at + 2);
  return (
    century < 100 && year < 100 && isDay(100 * century + year, pairAt(holder, at + 5), pairAt(holder, at + 8))
  );
}

const isClock = (holder: string, at: number): boolean =>
  holder.charCodeAt(at + 2) === Code.Colon &&
  holder.charCodeAt(at + 5) === Code.Colon &&
  pairAt(holder, at) < 24 &&
  pairAt(holder, at + 3) < 60 &&
  pairAt(holder, at + 6) < 60;

/** The notations of `Z`, `+01`, `+0100` or `+01:00`. */
function readOffset(holder: string, start: number, end: number): number {
  const sign = holder.charCodeAt(start);
  const length = end - start;
  if (length === 1) return sign === Code.Z ? Notation.NamedUtc : NO_TIME;
  const hasColon = length === 6 && holder.charCodeAt(start + 3) === Code.Colon;
  if ((sign !== Code.Plus && sign !== Code.Dash) || !(hasColon || length === 5 || length === 3))
    return NO_TIME;
  const hours = pairAt(holder, start + 1);
  const minutes = length === 3 ? 0 : pairAt(holder, end - 2);
  if (hours > 15 || minutes > 59) return NO_TIME;
  const form = hasColon
    ? Notation.OffsetWithColon
    : length === 5
      ? Notation.OffsetWithoutColon
      : Notation.OffsetInHours;
  return hours + minutes > 0 ? form : form | (sign === Code.Plus ? Notation.PlusZero : Notation.MinusZero);
}

function readIso(holder: string, start: number, end: number, spelling: SpellingTally): boolean {
  if (end - start < DATE_LENGTH || !isDate(holder, start)) return false;
  if (end - start === DATE_LENGTH) {
    spelling.note(Notation.Date, 0, 0, 0);
    return true;
  }
  const code = holder.charCodeAt(start + DATE_LENGTH);
  const separator = code === Code.T ? Notation.T : code === Code.Space ? Notation.Space : 0;
  const point = start + DATETIME_LENGTH;
  if (!separator || point > end || !isClock(holder, start + DATE_LENGTH + 1)) return false;
  const hasFraction = point < end && holder.charCodeAt(point) === Code.Point;
  const zone = hasFraction ? skipDigits(holder, point + 1, end) : point;
  const places = hasFraction ? zone - point - 1 : 0;
  const significant = hasFraction ? countSignificant(holder, point + 1, zone) : 0;
  const offset = zone < end ? readOffset(holder, zone, end) : 0;
  if ((hasFraction && places === 0) || significant > MOST_SECOND_PLACES || offset === NO_TIME) return false;
  spelling.note(
    (zone < end ? Notation.Timestamp : Notation.Datetime) | separator | offset,
    0,
    places,
    significant,
  );
  return true;
}

function readRfc822(text: string, spelling: SpellingTally): boolean {
  const [, day, month, year, clock, zone] = RFC_822.exec(text) ?? [];
  if (!day || !isDay(Number(year), MONTHS.indexOf(month) + 1, Number(day)) || !isClock(clock, 0))
    return false;
  const offset = zone === "GMT" ? Notation.NamedUtc : readOffset(zone, 0, zone.length);
  if (offset === NO_TIME) return false;
  const padding = day.length === 1 ? Notation.ShortDay : day.startsWith("0") ? Notation.PaddedDay : 0;
  spelling.note(Notation.Rfc822 | offset | padding, 0, 0, 0);
  return true;
}

/** Notes the spelling of the value, if it is a time. */
export function readTime(holder: string, start: number, end: number, spelling: SpellingTally): boolean {
  if (holder.charCodeAt(start) <= Code.Nine) return readIso(holder, start, end, spelling);
  return readRfc822(holder.slice(start, end), spelling);
}
