// The built-in simple types of XSD 1.0.

type Bounds = readonly [lowest: bigint | undefined, highest: bigint | undefined];

const signed = (bits: bigint): Bounds => [-(2n ** (bits - 1n)), 2n ** (bits - 1n) - 1n];
const unsigned = (bits: bigint): Bounds => [0n, 2n ** bits - 1n];

export const INTEGERS: ReadonlyMap<string, Bounds> = new Map([
  ["integer", [undefined, undefined]],
  ["nonPositiveInteger", [undefined, 0n]],
  ["negativeInteger", [undefined, -1n]],
  ["nonNegativeInteger", [0n, undefined]],
  ["positiveInteger", [1n, undefined]],
  ["long", signed(64n)],
  ["int", signed(32n)],
  ["short", signed(16n)],
  ["byte", signed(8n)],
  ["unsignedLong", unsigned(64n)],
  ["unsignedInt", unsigned(32n)],
  ["unsignedShort", unsigned(16n)],
  ["unsignedByte", unsigned(8n)],
]);

/** The types with a date or a time of day, each with an example of its form. */
export const TIMES: ReadonlyMap<string, string> = new Map([
  ["dateTime", "2024-01-31T09:30:00"],
  ["date", "2024-01-31"],
  ["time", "09:30:00"],
  ["gYearMonth", "2024-01"],
  ["gYear", "2024"],
  ["gMonthDay", "--01-31"],
  ["gMonth", "--01"],
  ["gDay", "---31"],
]);

/** Each atomic type after its base, with the types that restrict it. */
export const HIERARCHY: readonly (readonly [base: string, ...derived: string[]])[] = [
  ["anyType", "anySimpleType"],
  ["anySimpleType", "string", "boolean", "decimal", "float", "double", "duration", ...TIMES.keys()],
  ["anySimpleType", "hexBinary", "base64Binary", "anyURI", "QName", "NOTATION"],
  ["string", "normalizedString"],
  ["normalizedString", "token"],
  ["token", "language", "NMTOKEN", "Name"],
  ["Name", "NCName"],
  ["NCName", "ID", "IDREF", "ENTITY"],
  ["decimal", "integer"],
  ["integer", "nonPositiveInteger", "nonNegativeInteger", "long"],
  ["nonPositiveInteger", "negativeInteger"],
  ["nonNegativeInteger", "positiveInteger", "unsignedLong"],
  ["long", "int"],
  ["int", "short"],
  ["short", "byte"],
  ["unsignedLong", "unsignedInt"],
  ["unsignedInt", "unsignedShort"],
  ["unsignedShort", "unsignedByte"],
];

/** The list types, each with the type of its items. */
export const LISTS: readonly (readonly [list: string, item: string])[] = [
  ["NMTOKENS", "NMTOKEN"],
  ["IDREFS", "IDREF"],
  ["ENTITIES", "ENTITY"],
];

export const isQualifiedNameType = (builtin: string | undefined): boolean =>
  builtin === "QName" || builtin === "NOTATION";
