import type { TypeName } from "../../options/fields.js";

/** A field's type with the parameters that were given for it. It is plain JSON. */
export interface ColumnType {
  name: TypeName;
  /** Of a decimal: how many digits it has room for, and how many of them follow the point. */
  precision?: number;
  scale?: number;
  /** Of a date or time: `"rfc822"` or a pattern. */
  format?: string;
}

export type Parameter = Exclude<keyof ColumnType, "name">;

/** What JavaScript knows of a type that the scanner converts. The conversion is in assembly/types/. */
export interface TypeDefinition {
  takes?: readonly Parameter[];
  /** Checks the parameters, and spells them as the scanner reads them. `option` is the field's name in an error. */
  encode?(type: ColumnType, option: string): string;
  /** Ends the sentence "This text is not …". */
  expected(type: ColumnType): string;
  /** A sentence on what would read the text, where there is a better way than to give up the type. */
  advice?(type: ColumnType): string | undefined;
}
