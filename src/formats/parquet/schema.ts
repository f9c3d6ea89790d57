// The Parquet schema of a table's fields.
import type { writeMetadata } from "hyparquet-writer/src/metadata.js";
import { Repetition, Storage } from "../../../assembly/parquet/shared.js";
import { usageError } from "../../surface/errors.js";
import { type Column, type ColumnType, storedType, type TableLayout } from "../../surface/reading.js";
import { describe } from "../../surface/utilities.js";

export type FileMetadata = Parameters<typeof writeMetadata>[1];
export type SchemaElement = FileMetadata["schema"][number];

/** A column of the file: a field that has a type, at any depth. */
export interface Leaf {
  /** As in `order.total`, for messages. */
  label: string;
  path: string[];
  element: SchemaElement;
  storage: Storage;
}

/** A field as the WebAssembly module needs it: a leaf, or an object that has fields. */
export interface SchemaField {
  repetition: Repetition;
  leaf?: Leaf;
  fields: SchemaField[];
}

export interface Schema {
  /** The tree in the flat, depth-first form of the footer. */
  elements: SchemaElement[];
  fields: SchemaField[];
}

type Stored = [Storage, Omit<SchemaElement, "name">];

function storedDecimal(precision: number, scale: number): Stored {
  const logical_type = { type: "DECIMAL", precision, scale } as const;
  const decimal = { converted_type: "DECIMAL", precision, scale, logical_type } as const;
  if (precision <= 9) return [Storage.Decimal32, { type: "INT32", ...decimal }];
  if (precision <= 18) return [Storage.Decimal64, { type: "INT64", ...decimal }];
  return [Storage.Decimal128, { type: "FIXED_LEN_BYTE_ARRAY", type_length: 16, ...decimal }];
}

const storedTime = (isAdjustedToUTC: boolean): Stored => [
  Storage.Time,
  {
    type: "INT64",
    // The older annotation always means UTC, so readers that know no other would shift a local time.
    converted_type: isAdjustedToUTC ? "TIMESTAMP_MICROS" : undefined,
    logical_type: { type: "TIMESTAMP", unit: "MICROS", isAdjustedToUTC },
  },
];

function stored({ name, precision = 0, scale = 0 }: ColumnType): Stored {
  switch (name) {
    case "string":
    case "xml":
      return [Storage.Text, { type: "BYTE_ARRAY", converted_type: "UTF8", logical_type: { type: "STRING" } }];
    case "number":
      return [Storage.Double, { type: "DOUBLE" }];
    case "boolean":
      return [Storage.Boolean, { type: "BOOLEAN" }];
    case "integer":
      return [Storage.Decimal64, { type: "INT64" }];
    case "decimal":
      return storedDecimal(precision, scale);
    case "date":
      return [Storage.Date, { type: "INT32", converted_type: "DATE", logical_type: { type: "DATE" } }];
    case "datetime":
    case "timestamp":
      return storedTime(name === "timestamp");
  }
}

export function schemaOf(table: TableLayout): Schema {
  const elements: SchemaElement[] = [{ name: "schema", num_children: table.columns.length }];

  function addFields(columns: readonly Column[], owner: string, path: string[]): SchemaField[] {
    if (columns.length === 0) {
      throw usageError([`Parquet cannot hold an object without fields, and ${describe(owner)} has none`]);
    }
    return columns.map((column) => addField(column, [...path, column.key]));
  }

  function addField(column: Column, path: string[]): SchemaField {
    const { key, isList, required, keepNulls } = column;
    // A list itself is never null.
    const mayBeNull = isList ? keepNulls : !required;
    const [present, optional] = isList
      ? [Repetition.List, Repetition.SparseList]
      : [Repetition.Required, Repetition.Optional];
    const repetition = mayBeNull ? optional : present;
    const element: SchemaElement = {
      name: isList ? "element" : key,
      repetition_type: mayBeNull ? "OPTIONAL" : "REQUIRED",
    };
    if (isList) {
      const list = { converted_type: "LIST", logical_type: { type: "LIST" } } as const;
      elements.push({ name: key, repetition_type: "REQUIRED", num_children: 1, ...list });
      elements.push({ name: "list", repetition_type: "REPEATED", num_children: 1 });
      path.push("list", "element");
    }
    elements.push(element);
    if (column.columns) {
      element.num_children = column.columns.length;
      return { repetition, fields: addFields(column.columns, column.label, path) };
    }
    const [storage, type] = stored(storedType(column.type));
    Object.assign(element, type);
    return { repetition, leaf: { label: column.label, path, element, storage }, fields: [] };
  }

  return { elements, fields: addFields(table.columns, table.name, []) };
}
