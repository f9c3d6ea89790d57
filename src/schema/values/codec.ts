// How the values of one simple type are read and written.

export type Scalar = string | number | boolean;
export type SimpleValue = Scalar | SimpleValue[];

/** The URI of each prefix in scope. Without it, a qualified name is already in the form `{uri}local`. */
export type Scope = ReadonlyMap<string, string> | undefined;

/** Turns a name in the form `{uri}local` into one with a prefix, which it declares. */
export type Qualify = (name: string) => string;

export interface Codec {
  /** Ends the sentence "It must be …". */
  expected: string;
  /** Gives undefined for a text that is not of the type. */
  read(text: string, scope: Scope): SimpleValue | undefined;
  /** Gives undefined for a value that is not of the type. */
  write(value: unknown, qualify: Qualify): string | undefined;
  /** Other ways to spell the value that `write` spelt so, for a pattern that refuses the usual one. */
  respell?(text: string, value: unknown): Iterable<string>;
  /** What equal values have in common, where they may be written in several ways. */
  identity?(value: SimpleValue): unknown;
}

/** A number from JSON text, with the digits that it has there. */
export class JsonNumber {
  constructor(readonly digits: string) {}
}

/** `String.trim` would also take no-break spaces, which are content. */
export function trim(text: string): string {
  let start = 0;
  let end = text.length;
  while (start < end && text.charCodeAt(start) <= 32) start++;
  while (end > start && text.charCodeAt(end - 1) <= 32) end--;
  return end - start === text.length ? text : text.slice(start, end);
}

export const tokensOf = (text: string): string[] => text.match(/[^ \t\r\n]+/g) ?? [];
