/** `"empty"`: no value has been more than blanks. */
export type ValueType = "empty" | "boolean" | "number" | "string";

/** How the values at one path are written, where all of them are numbers or all are times. */
export interface OutlineSpelling {
  /** Such as `"number"`, or `"timestamp"` with `"T"` and `"Z"`. */
  notations: string[];
  /** The forms of what follows the point, with 9 for any digit and 0 for a trailing zero: `7.50` has `"90"`. */
  fractions: string[];
  /** The most digits before the point. */
  digits: number;
}

/** The values at one path. Blank ones have no say in any of this. */
export interface OutlineValues {
  /** The narrowest type that fits them all. */
  type: ValueType;
  /** How many there are. */
  filled: number;
  /** Their length, all together. */
  characters: number;
  /** The start of the first one, on one line. */
  sample: string;
  spelling?: OutlineSpelling;
}

/** The elements that have one key, such as those with `name="User"`. */
export interface OutlineKey {
  key: string;
  count: number;
  /** The most in one parent. */
  max: number;
  /** What came with the key, under `"."` for the element's text, `"@name"`, or a child's name. */
  values: (OutlineValues & { name: string })[];
}

/** An attribute or a child that is named like a key, and may tell its element from that element's siblings. */
export interface OutlineKeys {
  keys?: OutlineKey[];
  /** Its values were too many, too long or too often repeated to be keys. */
  manyKeys?: true;
}

export interface OutlineAttribute extends OutlineValues, OutlineKeys {
  /** `"*"` stands for all the names for which there was no room. */
  name: string;
  count: number;
  /** It only ever says whether its element is nil, as `xsi:nil` does. */
  marksNil?: true;
}

/** All the elements at one path. The values are their own text. */
export interface OutlineElement extends OutlineValues, OutlineKeys {
  /** `"*"` stands for all the names for which there was no room. */
  name: string;
  count: number;
  /** The least and the most in one parent. */
  min: number;
  max: number;
  /** The earliest and the latest place among its parent's child elements, from 1. */
  firstPlace: number;
  lastPlace: number;
  /** At least one has text beside child elements. */
  prose: boolean;
  /** It lies inside three elements of its name, and its content is counted with the nearest of them. */
  recursive?: true;
  /** There was no room for its attributes and its content. */
  truncated?: true;
  /** For an element named `key`: how many are directly followed by a sibling of another name. */
  followed?: number;
  /** The first URI that each of its declarations gave, under `xmlns` or `xmlns:prefix`. */
  declares?: Record<string, string>;
  attributes: OutlineAttribute[];
  children: OutlineElement[];
}

/** What is in some XML, path by path. It is plain JSON. */
export interface Outline {
  /** How many root elements were read. */
  documents: number;
  /** One for each name that a root had. */
  roots: OutlineElement[];
}

export const OTHER_NAMES = "*";
