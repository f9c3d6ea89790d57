// Both languages compile this file.

/** What reads the tape. */
export const enum Target {
  Nothing,
  Host,
  OrderedJson,
  MicroXmlJson,
  LosslessJson,
  CompactJson,
  RowsJson,
  RowsCsv,
  RowsCells,
}

/** How the values of a JSON target are put together. */
export const enum Framing {
  One,
  Lines,
  Array,
}

export const enum Setting {
  KeepBlanks = 1 << 0,
  Trim = 1 << 1,
  Compact = 1 << 2,
  AllArrays = 1 << 3,
  AllObjects = 1 << 4,
  /** The `types` option is given, in either form. */
  Types = 1 << 5,
  AutoTypes = 1 << 6,
  Select = 1 << 7,
  Positions = 1 << 8,
  StripNamespaces = 1 << 9,
  /** Enforce Namespaces 1.0. */
  BindNamespaces = 1 << 10,
  Uris = 1 << 11,
  /** Put comments, instructions, the declaration and the DOCTYPE on the tape. */
  Nodes = 1 << 12,
  CdataNodes = 1 << 13,
  /** Put unread references on the tape as nodes. */
  ReferenceNodes = 1 << 14,
  /** Put the blanks around the root on the tape. */
  OuterBlanks = 1 << 15,
  /** Syntax faults may be forgiven, so a token's extent cannot be assumed from its start. */
  Lenient = 1 << 16,
  /** HTML's syntax for attributes and keywords. */
  Html = 1 << 17,
  /** Elements may have `ElementTrait`s. */
  ElementTraits = 1 << 18,
  LowerCase = 1 << 19,
  /** The input is one string, read without repairs, so values may point into it. */
  WholeString = 1 << 20,
  /** The traits are a dialect's own. */
  DialectTraits = 1 << 21,
  Strict = 1 << 22,
  /** One document may follow another. */
  MultipleRoots = 1 << 23,
  /** The same was not asked for, but keeps a selection from losing records. */
  WarnOfLaterRoots = 1 << 24,
  /** Each document is one value with what stands around its root, and ends in a Node with EndsRecord. */
  Documents = 1 << 25,
  KeepControls = 1 << 26,
  /** Someone listens for `Notice`s. */
  Notices = 1 << 27,
  /** `nulls: "nil"` */
  NilIsNull = 1 << 28,
  /** Records become rows. */
  Fields = 1 << 29,
  /** Whoever reads has no use for indentation, so dropping it is never worth a warning. */
  IgnoreIndentation = 1 << 30,
  /** With BindNamespaces: some URIs have been mapped to prefixes. */
  RenameNamespaces = 1 << 31,
}

export const enum StepFlag {
  AnyDepth = 1,
  Attribute = 2,
  First = 4,
  Positional = 8,
}

/** The functions of assembly/base/host.ts, which share one import. */
export const enum Call {
  Report,
  AnnounceName,
  SupplyEntity,
  FormatNumber,
  ElementTraits,
  NamesMatch,
  Notify,
  AnnounceMatch,
}

/** src/read/faults/listener.ts says what each means. */
export const enum Notice {
  SplitProse,
  DroppedSpace,
  Element,
  Record,
  NestedMatch,
}

/** The host's answer when asked for an entity that the document does not declare. */
export const enum Supplied {
  Nothing,
  ByUser,
  ByHtml,
}

/** The host's answer when asked to print a number. */
export const enum Formatted {
  Refused,
  /** It differs from what was written by less than half a cent. */
  Close,
  Rounded,
}

/** What HTML, or a dialect, says of an element. It belongs to the groups in bits 8–15 and ends those in bits 16–23. */
export const enum ElementTrait {
  Known = 1,
  Void = 2,
  RawText = 4,
  OptionalEnd = 8,
  GroupShift = 8,
  EndsShift = 16,
}

/** What `addUnits` takes. */
export const enum Form {
  Utf16,
  Windows1252,
  BigEndianUtf16,
}

/** What `advance` returns. */
export const enum Progress {
  NeedsInput,
  /** Call again, once the tape or the output has been read. */
  HasMore,
  Finished,
}

/** The buffers that JavaScript reads. `bufferOf` gives the address of a pair of pointers: start and end. */
export const enum Shared {
  Tape,
  Narrow,
  Wide,
}

export const enum Expansion {
  /** `limits.amplification` applies once this many bytes have been expanded. */
  FreeBytes = 8 * 1024 * 1024,
}
