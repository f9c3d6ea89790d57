/** A value read from the first match of a path; a string is short for `{ path }`. */
export type SingleField =
  | string
  | {
      readonly path: string;
      readonly type?: "string" | "number" | "boolean" | "xml";
      readonly required?: boolean;
    }
  | { readonly path: string; readonly fields: Fields; readonly required?: boolean };

/** In brackets, a field is the list of all its matches. */
export type Field = SingleField | readonly [SingleField];

/** What each record becomes; docs/fields.md has the paths and the types. */
export interface Fields {
  readonly [key: string]: Field;
}

/** Any value of a field, for fields that are not known until the program runs. */
export type FieldValue = string | number | boolean | null | FieldValue[] | { [key: string]: FieldValue };

type TypeNamed<T> = T extends "number" ? number : T extends "boolean" ? boolean : string;

type Found<F> = F extends { readonly fields: infer Inner extends Fields }
  ? Row<Inner>
  : "type" extends keyof F
    ? TypeNamed<F["type"]>
    : string;

type ValueOf<F> = F extends readonly [infer Item]
  ? Found<Item>[]
  : F extends "name()" | { readonly path: "name()"; readonly type?: "string" } | { readonly required: true }
    ? Found<F>
    : Found<F> | null;

/** What a record becomes under these fields, as in `Row<typeof fields>`. */
export type Row<F extends Fields> = string extends keyof F
  ? { [key: string]: FieldValue }
  : { -readonly [Key in keyof F]: ValueOf<F[Key]> };

/** Returns its argument, with the exact type from which `Row` follows. */
export function defineFields<const F extends Fields>(fields: F): F {
  return fields;
}
