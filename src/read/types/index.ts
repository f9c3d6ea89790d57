// The types of columns: checks what a field says of its type, and hands that to the scanner.
import { usageError } from "../../errors/problem.js";
import { faultyOption, text } from "../../errors/text.js";
import type { TypeName } from "../../options/fields.js";
import { oneOf } from "../../options/validate.js";
import type { Scanner } from "../../wasm/scanner.js";
import { boolean } from "./boolean.js";
import { date } from "./date.js";
import { datetime } from "./datetime.js";
import { decimal } from "./decimal.js";
import type { ColumnType, Parameter, TypeDefinition } from "./definition.js";
import { integer } from "./integer.js";
import { number } from "./number.js";
import { timestamp } from "./timestamp.js";

export type { ColumnType };

/** In the order of `convertCell` in assembly/types/index.ts. */
const CONVERTED: { readonly [Name in TypeName]?: TypeDefinition } = {
  number,
  boolean,
  integer,
  decimal,
  date,
  datetime,
  timestamp,
};
const kinds = (): TypeName[] => Object.keys(CONVERTED) as TypeName[];

/** The keys of a field that belong to its type, besides `type` itself. */
export const TYPE_PARAMETERS: readonly Parameter[] = ["precision", "scale", "format"];

/** Throws a TypeError that names `option`, such as `fields.price`, unless the field's type and parameters fit. */
export function columnTypeOf(field: Readonly<Record<string, unknown>>, option: string): ColumnType {
  const name = oneOf<TypeName>(`${option}.type`, field.type, ["string", ...kinds(), "xml"]);
  const type: ColumnType = { name };
  for (const key of TYPE_PARAMETERS) {
    if (field[key] === undefined) continue;
    if (!CONVERTED[name]?.takes?.includes(key)) {
      const takers = kinds().filter((kind) => CONVERTED[kind]?.takes?.includes(key));
      throw usageError(text`${faultyOption(`${option}.${key}`)} needs the type "${takers.join('" or "')}"`);
    }
    Object.assign(type, { [key]: field[key] });
  }
  CONVERTED[name]?.encode?.(type, option);
  return type;
}

/** The `ColumnType` of assembly/types/cell.ts, which lasts as long as the document; 0 for text and XML. */
export function setUpType(scanner: Scanner, type: ColumnType): number {
  const definition = CONVERTED[type.name];
  if (!definition) return 0;
  const kind = String.fromCharCode(0x30 + kinds().indexOf(type.name));
  return scanner.internText(kind + (definition.encode?.(type, "") ?? ""));
}

/** What text must be to fit the type, as in "a date such as 2024-01-31". */
export const expectedOf = (type: ColumnType): string => CONVERTED[type.name]?.expected(type) ?? "text";

/** How to read text that does not fit the type. */
export const adviceOn = (type: ColumnType): string =>
  CONVERTED[type.name]?.advice?.(type) ?? "Without a type it is read as text";
