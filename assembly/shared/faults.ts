// Both languages compile this file. src/read/messages.ts words each fault.

/** In order of gravity: a mode forgives every fault up to its own last one. */
export const enum Fault {
  UnreadEntity,
  UnreadParameterEntity,
  DroppedSpace,
  RepeatedField,
  LateField,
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
  FieldNotANumber,
  FieldNotABoolean,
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
  DepthLimit,
  NameLimit,
  AttributeLimit,
  TokenLimit,
  EntityDepthLimit,
  AmplificationLimit,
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
  /** Of the innermost open element. */
  OpenLine,
  OpenColumn,
  OpenOffset,
  Depth,
  /** Pointers into the window; `At` is 0 when the place has left it. */
  ExcerptStart,
  At,
  ExcerptEnd,
  /** The name of the entity that is being read, if any. */
  EntityStart,
  EntityLength,
  /** How much the last fault outside a root has made the scanner skip. */
  SkippedBytes,
  /** 1 when the input so far has had valid UTF-8 beyond ASCII. */
  HadMultibyte,
  Count,
}
