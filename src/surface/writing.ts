// What leaves may use to write XML. It is no package export.
export { makeName } from "../write/compact-keys.js";
export { type Frame, openFrame } from "../write/frame.js";
export { compilePaths, PathMatcher } from "../write/matcher.js";
export { planWriting, type WritePlan } from "../write/plan.js";
export { Serializer, type SerializerOptions, type ValuePart } from "../write/serializer.js";
export { likelyShape } from "../write/shape-advice.js";
export type { Style } from "../write/style.js";
export { writeDocument } from "../write/to-xml.js";
export { keyStep, toPlain } from "../write/values.js";
export { readerObjection } from "../write/verify.js";
export { createWalker } from "../write/walker.js";
