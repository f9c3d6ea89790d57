// Both languages compile this file. src/read/tables/program.ts builds what assembly/tables/program.ts describes.

/** How a step of a path tests a name. */
export const enum NameTest {
  Exact,
  /** `*:name` */
  Local,
  /** `prefix:*` */
  Prefix,
  Any,
  /** Added to one of the four for a step that takes attributes. */
  Attribute,
}

/** The bits of `Node.edges`. The lowest eight are the NameTests that lead on from the node. */
export const enum Edges {
  ToElements = 15,
  ToAttributes = 15 << NameTest.Attribute,
  /** The node stands for a `//`, so it holds for every element inside as well. */
  ToItself = 256,
}

export const enum NodeFlag {
  /** An element may reach it only under a condition, or reaches other nodes by the same name. */
  Conditional = 1,
  /** Its test needs what is inside the element. */
  LooksInside = 2,
  /** Its test compares one path with many texts, each of which leads to a node of its own. */
  Keyed = 4,
  /** `position()` may be asked of the elements that reach it. */
  Counts = 8,
  StartsRow = 16,
  /** It leads to a row of a table that is no container. */
  StartsRecord = 32,
  /** It is the last step of `select`, and has a test that leaves some records out on purpose. */
  Filters = 64,
  /** In the path of a test: the step follows `//`. */
  AnyDepth = 128,
}

export const enum Operator {
  And,
  Or,
  Not,
  Exists,
  /** The value is one of the texts that the test has edges for. */
  IsOneOf,
  IsNot,
  /** As IsOneOf, but each text's edge leads to a node. */
  Lookup,
  /** A comparison of numbers. The Outcomes that make it true are added to this. */
  Compare = 16,
}

export const enum Outcome {
  Less = 1,
  Equal = 2,
  Greater = 4,
  /** One side is no number. */
  Unordered = 8,
}

/** What happens to an element that reaches a node. */
export const enum ActionKind {
  Text,
  Markup,
  Object,
  OwnText,
  Name,
  Id,
  Position,
  File,
  Row,
  /** It may be the ancestor that a context path starts at. */
  Ancestor,
}

export const enum FieldFlag {
  List = 1,
  Required = 2,
  /** It gathers a value outside the rows, for another field. */
  Context = 4,
  /** It is one of several paths in order of preference, so its faults count only if it is chosen. */
  Choice = 8,
  Late = 16,
  KeepsNulls = 32,
}

export const enum TableFlag {
  Nested = 1,
  Container = 2,
  /** No other path needs to be followed into its rows. */
  Alone = 4,
  /** Its path is `//name`, so the count of a row's namesakes tells whether matches were passed over. */
  SelectsByName = 8,
}

export const enum ProgramFlag {
  UsesIds = 1,
  /** A row may take the id of an element around it. */
  UsesOuterIds = 2,
  UsesMarkup = 4,
  ReportsUnmapped = 8,
  /** It has no fields, and only decides which records of a shape pass their tests. */
  Filters = 16,
  /** The options have `tables`, so the root's row is no obstacle to cutting the input into ranges. */
  HasTables = 32,
  /** The output is grouped by table. */
  WritesBlocks = 64,
  UsesFile = 128,
}

export const enum RowLayout {
  /** An object's first slot follows a header of this size too. */
  SlotBytes = 16,
  /** A block of output starts with its table, its number of rows and its number of bytes. */
  BlockHeaderBytes = 12,
}
