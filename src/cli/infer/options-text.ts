import type { Field, Fields, Tables } from "../../surface/utilities.js";

/** JSON leaves these as they are, and a terminal might obey them. */
const CONTROLS = /[\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g;

const escaped = (control: string): string => `\\u${control.charCodeAt(0).toString(16).padStart(4, "0")}`;

const json = (value: unknown): string => JSON.stringify(value).replace(CONTROLS, escaped);

const block = (members: string[], indent: string): string =>
  `{\n${members.map((member) => `${indent}  ${member}`).join(",\n")}\n${indent}}`;

function formatField(field: Field, indent: string): string {
  if (typeof field === "string") return json(field);
  if (!("path" in field)) return `[${formatField(field[0], indent)}]`;
  const members = Object.entries(field).map(
    ([key, value]) =>
      `${json(key)}: ${key === "fields" ? formatFields(value as Fields, indent) : json(value)}`,
  );
  return `{ ${members.join(", ")} }`;
}

/** One field on each line, so that deleting a line deletes a column. */
export function formatFields(fields: Fields, indent = ""): string {
  const members = Object.entries(fields).map(
    ([key, field]) => `${json(key)}: ${formatField(field, `${indent}  `)}`,
  );
  return block(members, indent);
}

function formatMembers(
  { fields, tables, ...others }: { fields?: Fields; tables?: Tables },
  indent: string,
): string {
  const inner = `${indent}  `;
  const members = Object.entries(others)
    .filter(([, value]) => value !== undefined && typeof value !== "function")
    .map(([key, value]) => `${json(key)}: ${json(value)}`);
  if (fields) members.push(`"fields": ${formatFields(fields, inner)}`);
  if (tables) members.push(`"tables": ${formatTables(tables, inner)}`);
  return block(members, indent);
}

export function formatTables(tables: Tables, indent = ""): string {
  const members = Object.entries(tables).map(
    ([name, table]) => `${json(name)}: ${formatMembers(table, `${indent}  `)}`,
  );
  return block(members, indent);
}

/** The text of `--infer`, with its last line end: JSON for `--options`, and as it stands a TypeScript literal. */
export const formatOptions = (options: { fields?: Fields; tables?: Tables }): string =>
  `${formatMembers(options, "")}\n`;
