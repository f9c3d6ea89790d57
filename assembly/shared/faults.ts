// Both languages compile this file. src/read/faults/messages.ts words each fault.

/** In order of gravity: a mode forgives every fault up to its own last one. */
export const enum Fault {
  UnreadEntity,
  UnreadParameterEntity,
  DroppedSpace,
  /** Of a field, or of the `types` option. */
  RoundedNumber,
  RepeatedField,
  LateField,
  /** It comes once for each path, and is an error in every mode where the option says so. */
  Unmapped,
  JoinInItem,
  EscapedFormula,
  MislabelledUtf8,
  LastInStrict = MislabelledUtf8,

  BlanksBeforeDeclaration,
  HtmlEntity,
  SurrogatePair,
  /** A later document declares an encoding. It is a fault only if JavaScript finds that it differs. */
  LaterEncoding,
  EncodingConflict,
  LastInStandard = EncodingConflict,

  BadByte,
  IllegalCharacter,
  BareAmpersand,
  BadCharacterReference,
  UndeclaredEntity,
  RecursiveEntity,
  UnparsedEntity,
  ExternalEntityInAttribute,
  UnbalancedEntity,
  BareLessThan,
  LessThanInAttribute,
  CdataEndInText,
  UnquotedAttribute,
  BareAttribute,
  DuplicateAttribute,
  MissingSpace,
  JunkInTag,
  JunkInEndTag,
  MismatchedTag,
  StrayEndTag,
  TextBeforeRoot,
  ContentAfterRoot,
  LaterRoot,
  CutOff,
  UnclosedElement,
  DashesInComment,
  BadInstruction,
  BadDeclaration,
  MisplacedDeclaration,
  BadDoctype,
  MisplacedDoctype,
  KeywordCase,
  FieldMismatch,
  BadQualifiedName,
  UnboundPrefix,
  BadBinding,
  DuplicateExpandedName,
  LastInRecover = DuplicateExpandedName,

  NoRoot,
  Compressed,
  UnknownEncoding,
  NotANumber,
  NotABoolean,
  MissingField,
  /** These two have, in place of a detail's length, the number of others that the record took in. */
  UnclosedRecord,
  CutOffRecord,
  RecordTooLong,
  DepthLimit,
  NameLimit,
  AttributeLimit,
  TokenLimit,
  EntityDepthLimit,
  /** Up to here a fault inside a record is that record's alone, and `onReject` can take it. */
  LastOfRecord = EntityDepthLimit,

  AmplificationLimit,
  RecordLimit,
  RejectLimit,
  OutOfMemory,
}

/** A fault of a field carries the field's number above its own bits. */
export const enum FaultLayout {
  Mask = 255,
  FieldShift = 8,
}

/** Where `describePlace` leaves each 64-bit float. */
export const enum PlaceField {
  Line,
  Column,
  Offset,
  /** Of the innermost open element, unless the fault names another. */
  OpenLine,
  OpenColumn,
  OpenOffset,
  OpenDepth,
  /** Of the open elements; -1 for a place of the matcher, whose path `describePath` gives whole. */
  Depth,
  /** Pointers into the window; `At` is 0 when the place has left it. */
  ExcerptStart,
  At,
  ExcerptEnd,
  /** Beyond `ExcerptEnd` if a bad byte or character stands there. */
  WindowEnd,
  /** The name of the entity that is being read, if any. */
  EntityStart,
  EntityLength,
  /** How much the last fault outside a root has made the scanner skip. */
  SkippedBytes,
  /** 1 when the input so far has had valid UTF-8 beyond ASCII. */
  HadMultibyte,
  Count,
}

/** Where `describeUnit` leaves each 64-bit float. */
export const enum UnitField {
  /** Pointers into the window. */
  Start,
  End,
  /** 1 when no more bytes will come. */
  IsLast,
  Frame,
  ParentName,
  ParentNameLength,
  SearchedUpTo,
  Count,
}
