// Both languages compile this file.

/** How a column's text is converted and stored. */
export const enum Storage {
  Text,
  Boolean,
  Double,
  /** A decimal without its point, in so many bits. An integer is a decimal with no places. */
  Decimal32,
  Decimal64,
  Decimal128,
  /** Days since 1970. */
  Date,
  /** Microseconds since 1970. */
  Time,
}

export const enum Repetition {
  Required,
  Optional,
  List,
  /** A list whose items may be null. */
  SparseList,
}

/** What the module asks of JavaScript. The numbers leave room for the calls of assembly/base. */
export const enum ParquetCall {
  PlainPage = 64,
  IndexPage,
  DictionaryPage,
  Statistics,
  ParseDouble,
  CutTime,
  UnexpectedNull,
}

export const enum Bound {
  /** How much of a text is kept as a column's minimum or maximum. It is more than the footer shows. */
  TextBytes = 76,
}
