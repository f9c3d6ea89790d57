export { type InferredOptions, inferFields } from "./infer-fields.js";
export { inspect } from "./inspect.js";
export type { Outline, OutlineAttribute, OutlineElement, OutlineValues, ValueType } from "./outline.js";
export { type InferredTables, inferTables } from "./tables/infer-tables.js";
