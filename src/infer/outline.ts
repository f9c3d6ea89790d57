/** `"empty"`: no value has been more than blanks. */
export type ValueType = "empty" | "boolean" | "number" | "string";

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
}

export interface OutlineAttribute extends OutlineValues {
  /** `"*"` stands for all the names for which there was no room. */
  name: string;
  count: number;
  /** It only ever says whether its element is nil, as `xsi:nil` does. */
  marksNil?: true;
}

/** All the elements at one path. The values are their own text. */
export interface OutlineElement extends OutlineValues {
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
