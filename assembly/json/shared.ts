// Constants that this module and src/json both compile.

export const enum Shape {
  Compact,
  Ordered,
  MicroXml,
  Lossless,
}

/** What a key stands for. In the tree shapes, the name of an element or of an attribute is an `Element`. */
export const enum Role {
  /** Only the serializer can write it, or refuse it. */
  Declined,
  Element,
  Attribute,
  Text,
  Children,
}

export const enum Nulls {
  Empty,
  Omit,
  Nil,
}

export const enum EmptyTag {
  SelfClosing,
  Spaced,
  Pair,
}

/** The pieces that the input is converted in. Each is written by this module or by the serializer, never by both. */
export const enum Unit {
  /** The first value, with the rest of the line on which it ends. */
  First,
  /** A line of NDJSON. */
  Line,
  /** An item of the top-level array, with the comma or bracket after it. */
  Item,
}

/** What `measure` returns in place of an offset. */
export const enum Extent {
  Incomplete = -1,
  TooDeep = -2,
  TokenTooLong = -3,
}

export const enum Request {
  /** It differs from each `Call` of the scanner, as the heap that they share reports through one of those. */
  DescribeKey = -1,
}

export const enum Most {
  /** Elements that are nested more deeply are left to the serializer. */
  Depth = 2048,
  /** So are keys and names that are longer. */
  NameBytes = 1024,
}
