import type { Entries } from "./values.js";

/** Feeds values of one shape to a serializer. */
export interface Walker {
  /** A whole document, with its declaration. */
  document(value: unknown): void;
  /** The declaration and the start tag of a root element that records then go into. */
  openRoot(name: string): void;
  /**
   * Lets the paths of `raw`, `cdata` and `wrap` see an element of the envelope, which this walker does not write.
   * Unless it `staysOpen`, they see its end too.
   */
  pass(name: string, attributes: Entries, staysOpen: boolean): void;
  /** A value, or an array of records, as the rest of the open element. It may close that element. */
  content(value: unknown): void;
  /** One value of a stream, inside the root. With `mayBeText`, it is taken as an item of an array would be. */
  record(value: unknown, index: number, mayBeText?: boolean): void;
}
