// The declarations that generated modules share. Each module gets those that it uses, and so imports nothing to run.

export const HELPERS: ReadonlyMap<string, string> = new Map([
  [
    "Loose",
    `/** What \`encode\` takes besides strings. \`Name<Loose>\` is the type of a value that is to be written. */
export interface Loose {
  decimal: number;
  time: Date;
}

/** What \`decode\` gives besides strings. */
export interface Exact {
  decimal: never;
  time: never;
}`,
  ],
  [
    "OneOf",
    `/** An object with just one of these keys. */
export type OneOf<T> = { [K in keyof T]: Pick<T, K> & { [O in Exclude<keyof T, K>]?: undefined } }[keyof T];`,
  ],
  [
    "Nil",
    `/** A nil element that has attributes. */
export type Nil<T> = T extends object
  ? { [K in keyof T as K extends \`@\${string}\` ? K : never]: T[K] } & {
      [K in keyof T as K extends \`@\${string}\` | "#text" ? never : K]?: undefined;
    } & { "#text": null }
  : never;`,
  ],
  [
    "AnyElement",
    `/** An element that a wildcard admits, in the ordered shape. It declares the prefixes that it uses. */
export interface AnyElement {
  name: string;
  attributes: { [name: string]: string };
  children: (AnyElement | string)[];
}`,
  ],
  [
    "ChildAttributes",
    `/** The attributes that \`xsi:type\` brings to children whose values are no objects, by \`key\` or \`key[index]\`. */
export interface ChildAttributes {
  [child: string]: { "@xsi:type"?: string; [attribute: \`@\${string}\`]: unknown } | undefined;
}`,
  ],
  [
    "SchemaLocations",
    `/** Tells the receiver where the schema is. */
export interface SchemaLocations {
  "@xsi:schemaLocation"?: string;
  "@xsi:noNamespaceSchemaLocation"?: string;
}`,
  ],
]);

/** The names that a type of the schema cannot have, since the module uses them. */
export const RESERVED: readonly string[] = [
  ...HELPERS.keys(),
  ...["Exact", "Also", "Root", "RootInput", "Elements", "Schema"],
  ...["Date", "Pick", "Exclude", "Partial", "JSON"],
];
