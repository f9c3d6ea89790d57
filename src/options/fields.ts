/** What a value of each type is in a row. */
interface ValueByType {
  string: string;
  xml: string;
  number: number;
  boolean: boolean;
  integer: number;
  decimal: string;
  date: string;
  datetime: string;
  timestamp: string;
}

export type TypeName = keyof ValueByType;

interface ValueField {
  /** Of several paths, the first that gives a value other than `null` counts. */
  readonly path: string | readonly string[];
  readonly type?: TypeName;
  /** For a decimal: the most digits in all, up to 38. */
  readonly precision?: number;
  /** For a decimal: the most digits after the point. */
  readonly scale?: number;
  /** For a date or time: `"rfc822"`, or a pattern such as `"dd.MM.yyyy"`. */
  readonly format?: string;
  readonly required?: boolean;
  /** The value lies outside the record and may follow it, so the row waits for it. */
  readonly late?: boolean;
  /** In a list, a match that is `null` stays in its place. */
  readonly keepNulls?: boolean;
}

interface ObjectField {
  readonly path: string | readonly string[];
  readonly fields: Fields;
  readonly required?: boolean;
  readonly keepNulls?: boolean;
}

/** A value read from the first match of a path; a string is short for `{ path }`. */
export type SingleField = string | ValueField | ObjectField;

/** In brackets, a field is the list of all its matches. */
export type Field = SingleField | readonly [SingleField];

/** What each record becomes; docs/reference/fields.md has the paths and the types. */
export interface Fields {
  readonly [key: string]: Field;
}

/** Any value of a field, for fields that are not known until the program runs. */
export type FieldValue = string | number | boolean | null | FieldValue[] | { [key: string]: FieldValue };

type TypeNamed<T> = T extends TypeName ? ValueByType[T] : string;

type PathOf<F> = F extends { readonly path: infer Path } ? Path : F;

type Found<F> = F extends { readonly fields: infer Inner extends Fields }
  ? Row<Inner>
  : "type" extends keyof F
    ? TypeNamed<F["type"]>
    : PathOf<F> extends "position()" | `${string}/position()`
      ? number
      : string;

/** Every element has a name, an id and a position. An ancestor that a path names may be missing. */
type NeverNull =
  | "name()"
  | "id()"
  | "position()"
  | { readonly path: "name()" | "id()"; readonly type?: "string" }
  | { readonly path: "position()"; readonly type?: "integer" | "number" }
  | { readonly required: true };

type ValueOf<F> = F extends readonly [infer Item]
  ? (Found<Item> | (Item extends { readonly keepNulls: true } ? null : never))[]
  : F extends NeverNull
    ? Found<F>
    : Found<F> | null;

/** In fields that are declared apart with `as const`, a misspelt key shows where its value is used. */
type CheckedValueOf<F> = [UnknownKeysOf<F>] extends [never] ? ValueOf<F> : { unknownKey: UnknownKeysOf<F> };

/** What a record becomes under these fields, as in `Row<typeof fields>`. */
export type Row<F extends Fields> = string extends keyof F
  ? { [key: string]: FieldValue }
  : { -readonly [Key in keyof F]: CheckedValueOf<F[Key]> };

type UnknownKeysOf<F> = F extends string
  ? never
  : F extends readonly [infer Item]
    ? UnknownKeysOf<Item>
    :
        | Exclude<keyof F, keyof ValueField | keyof ObjectField>
        | (F extends { readonly fields: infer Inner } ? UnknownKeysIn<Inner> : never);

/** Fields whose keys are not known, such as `Fields` itself, would lead to no end. */
type UnknownKeysIn<F> = string extends keyof F ? never : UnknownKeysOf<F[keyof F]>;

/**
 * `F`, unless a field has a key such as `requierd`. TypeScript reports a surplus key only where it does not infer the
 * type, so those fields are held against plain `Fields`.
 */
export type Checked<F extends Fields> = [UnknownKeysIn<F>] extends [never] ? F : Fields;

/** Returns its argument, with the exact type from which `Row` follows. */
export function defineFields<const F extends Fields>(fields: Checked<F>): F {
  return fields as F;
}
