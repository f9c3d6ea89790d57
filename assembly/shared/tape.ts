// Both languages compile this file. docs/internals/tape.md describes the layout.

/** An event is four 32-bit words: kind and flags, name, start and length of the value. */
export const enum Layout {
  EventBytes = 16,
  EventWords = 4,
  KindMask = 7,
}

export const enum Kind {
  /** Its length counts the Attribute events that follow. */
  Open,
  Attribute,
  Text,
  Close,
  /** Any other lossless node: the name is its type, and its fields follow as Attribute events. */
  Node,
}

export const enum Flag {
  SelfClosing = 1 << 3,
  /** Text that belongs to the same string as the event before it. */
  Continues = 1 << 4,
  /** The value is a JSON number, boolean or null. */
  Literal = 1 << 5,
  /** An attribute such as xsi:nil="true"; on an Open, that the others only declare namespaces. */
  Nil = 1 << 6,
  /** An attribute that was written without a value. */
  Bare = 1 << 7,
  /** The value lies in the UTF-16 arena. */
  Wide = 1 << 8,
  /** The Close of a record or, when nothing is selected, of a root; or the Node that ends a document. */
  EndsRecord = 1 << 9,
  /** A Close whose length is the name that holds its namespace URI. */
  HasUri = 1 << 10,
  /** An Open or Close whose start points at two places: line, column and offset, as 64-bit floats. */
  HasPosition = 1 << 11,

  // What a path does to the elements that it matches.
  Array = 1 << 12,
  Object = 1 << 13,
  KeepOrder = 1 << 14,
  Raw = 1 << 15,
  Record = 1 << 16,
  AsNumber = 1 << 17,
  AsBoolean = 1 << 18,
  AsString = 1 << 19,
  AsAuto = 1 << 20,
  /** With AsNumber or AsBoolean: empty or blank is null. */
  OrNull = 1 << 21,

  /** Only while its tag is being read: the value still has its references and line ends. */
  AsWritten = 1 << 22,
  /** The value's start and end are indexes into the string that is being parsed. */
  InSource = 1 << 23,
  /** A copy that the matcher has kept, to look inside an element. */
  Noted = 1 << 24,
  /** A test has found its key in this value, so the value is not unmapped. */
  Taken = 1 << 25,
  /** With `keepAllEvents`: the Open of an element that has passed the tests of the selection. */
  Passed = 1 << 26,
  /** A value that does not fit its type, in a record that a test may yet leave out. See transform/types.ts. */
  Postponed = 1 << 27,
}
