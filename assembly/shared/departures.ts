// Both languages compile this file.

/** Ways in which a drop-in replacement may have the scanner depart from XML. Each has one meaning. */
export const enum Departure {
  /** CR and CRLF stay as written. */
  KeepLineEnds = 1 << 0,
  /** Tabs and line ends in an attribute's value stay as written. */
  KeepAttributeBlanks = 1 << 1,
  /** A forgiven reference to a character that XML cannot hold stays as written. */
  KeepIllegalReferences = 1 << 2,
  AsWritten = KeepLineEnds | KeepAttributeBlanks | KeepIllegalReferences,
  /** `&` is read as any other character. */
  KeepReferences = 1 << 3,
  /** Control characters, U+FFFE, U+FFFF and lone surrogates pass when they are written out. */
  AnyCharacter = 1 << 4,
  /** References to these pass too, U+0000 aside; two that make a surrogate pair give the one character. */
  AnyReference = 1 << 5,
  /** The DOCTYPE's subset is not read, and no DTD is expected to declare anything. */
  SkipSubset = 1 << 6,
  /** Any number of roots, with text between them. */
  Fragment = 1 << 7,
  /** No markup before the root is taken for a server's error message. */
  FirstTagIsRoot = 1 << 8,
  /** `< a>`, `</ a>` and `< /a>` are tags. */
  BlanksInTags = 1 << 9,
  /** A tag goes on past a `<` in a quoted value. */
  LessThanInValues = 1 << 10,
  /** `<!anything>` is markup. */
  AnyDeclaration = 1 << 11,
  LooseTags = BlanksInTags | LessThanInValues | AnyDeclaration,
  StrayEndTagsAsText = 1 << 12,
  /** Instructions, the declaration, the DOCTYPE and any other `<!…>` become "markup" nodes, as written. */
  MarkupNodes = 1 << 13,
  /** An attribute without a value keeps its spelling: as its value when it ends the tag, or else as its name. */
  SpellBareAttributes = 1 << 14,
  /** Names are lower-cased outside the html mode, or keep their case in it. */
  LowerCaseNames = 1 << 15,
  KeepCase = 1 << 16,
  /** In the lossless shape, an unread reference is text. */
  UnreadAsText = 1 << 17,
  /** In the lossless shape, the blanks around the root are dropped. */
  DropOuterBlanks = 1 << 18,
  /** An end tag also closes an element of another name, if the dialect's `namesMatch` says so. */
  AlikeEndTags = 1 << 19,
}
