// The ways in which a number or a time may be written. A value has one kind, and any number of details.

export const enum Notation {
  Number = 1 << 0,
  Date = 1 << 1,
  Datetime = 1 << 2,
  Timestamp = 1 << 3,
  Rfc822 = 1 << 4,
  Kinds = (1 << 5) - 1,
  /** A number as programs do not print it, such as `+1`, `007`, `.5` or `-0`. */
  Loose = 1 << 5,
  T = 1 << 6,
  Space = 1 << 7,
  /** UTC as `Z` or `GMT`, and as an offset with either sign. */
  NamedUtc = 1 << 8,
  PlusZero = 1 << 9,
  MinusZero = 1 << 10,
  OffsetWithColon = 1 << 11,
  OffsetWithoutColon = 1 << 12,
  OffsetInHours = 1 << 13,
  /** A day below 10, with one digit or two. */
  ShortDay = 1 << 14,
  PaddedDay = 1 << 15,
  /** A decimal that a double would change. */
  Long = 1 << 16,
  /** A number below 0.0001 without an exponent, and with one. */
  Tiny = 1 << 17,
  Exponent = 1 << 18,
  SmallE = 1 << 19,
  CapitalE = 1 << 20,
  /** An exponent that is filled up with zeros to two digits or to three, or is not. */
  TwoWide = 1 << 21,
  ThreeWide = 1 << 22,
  Unpadded = 1 << 23,
}

/** Their names in an outline, in the order of their bits. */
export const NOTATION_NAMES = [
  ...["number", "date", "datetime", "timestamp", "rfc822", "loose", "T", "space", "Z", "+0", "-0"],
  ...["hh:mm", "hhmm", "hh", "d", "dd"],
  ...["long", "tiny", "exponent", "e", "E", "e00", "e000", "e0"],
];

/** Two notations of one of these sets can spell the same time. */
export const RIVAL_NOTATIONS = [
  ["T", "space"],
  ["Z", "+0", "-0"],
  ["hh:mm", "hhmm", "hh"],
  ["d", "dd"],
  ["tiny", "exponent"],
  ["e", "E"],
  ["e00", "e000", "e0"],
];
