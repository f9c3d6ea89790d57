// What the leaves (compat, cli, node) may use of the core. Not a package export.
export { XmlError } from "./error.js";
export { isName } from "./names.js";
export { isRecord } from "./options/validate.js";
export { findIllegal, replaceIllegal } from "./write/escape.js";
export { Serializer, type SerializerOptions, type ValuePart } from "./write/serializer.js";
export type { Style } from "./write/style.js";
