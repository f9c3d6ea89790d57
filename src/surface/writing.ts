// What leaves may use to write XML. It is no package export.

export { type Frame, openFrame } from "../write/frame.js";
export { isQualifiedName } from "../write/markup/prefixes.js";
export { Serializer, type SerializerOptions, type ValuePart } from "../write/markup/serializer.js";
export type { Style } from "../write/markup/style.js";
export { readerObjection } from "../write/markup/verify.js";
export { numberToText, scalarToText } from "../write/numbers.js";
export { planWriting, type WritePlan } from "../write/plan.js";
export { writeDocument } from "../write/to-xml.js";
export { makeName } from "../write/walkers/compact-keys.js";
export { createWalker } from "../write/walkers/create-walker.js";
export { compilePaths, PathMatcher } from "../write/walkers/matcher.js";
export { likelyShape } from "../write/walkers/shape-advice.js";
export { keyStep, toPlain } from "../write/walkers/values.js";
