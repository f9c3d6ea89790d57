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
