// What leaves may use to write XML. It is no package export.
export { compilePaths, PathMatcher } from "../write/matcher.js";
export { planWriting } from "../write/plan.js";
export { Serializer, type SerializerOptions, type ValuePart } from "../write/serializer.js";
export type { Style } from "../write/style.js";
export { writeDocument } from "../write/to-xml.js";
export { readerObjection } from "../write/verify.js";
export { createWalker } from "../write/walker.js";
