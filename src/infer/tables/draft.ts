// A table before it has its name, and its columns their names and types.
import type { OutlineElement, OutlineValues } from "../outline.js";

export interface Cell {
  /** The names of the elements on the way from the row's, which can tell it from a namesake. */
  way: readonly string[];
  name: string;
  /** The name as it is in the document, with its prefix. */
  fullName?: string;
  /** From the row's element. */
  path: string;
  /** Without them it is a string. */
  values?: OutlineValues;
  isAmount?: boolean;
  isXml?: boolean;
  isList?: boolean;
}

/** One way in which a table's elements lie in those of another. */
export interface Link {
  /** Undefined for a root. */
  parent: Draft | undefined;
  /** The names of the elements between the two. */
  way: readonly string[];
  /** The element that holds them has keys and values in turn. */
  isPaired: boolean;
}

export interface Draft {
  name: string;
  /** All of its elements, merged. */
  element: OutlineElement;
  /** The names that they have. */
  kinds: readonly string[];
  selects: string[];
  links: Link[];
  cells: Cell[];
  /** How many of the elements are rows, where that is not all of them. */
  rows?: number;
  isTree: boolean;
  /** The earlier table that it continues. */
  earlier?: string;
}
