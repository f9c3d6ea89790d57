// What the leaves (compat, cli, node) may use of the core. Not a package export.

export { Fault } from "../assembly/shared/faults.js";
export { Expansion, HtmlTrait, Setting, Target } from "../assembly/shared/settings.js";
export { Flag, Kind, Layout } from "../assembly/shared/tape.js";
export { XmlError } from "./error.js";
export { isName } from "./names.js";
export type * from "./nodes.js";
export type { Options } from "./options/types.js";
export {
  badOption,
  describe,
  indentOf,
  isRecord,
  oneOf,
  signalOf,
  stringEntries,
} from "./options/validate.js";
export { parsePath } from "./path/parse.js";
export { check } from "./read/check.js";
export { baseConfig, type Config, type Dialect, documentConfig, recordsConfig } from "./read/config.js";
export { decoderFor } from "./read/decoders.js";
export { detectEncoding } from "./read/encoding.js";
export { htmlTraits } from "./read/html-elements.js";
export { htmlEntities, htmlEntity } from "./read/html-entities.js";
export type { Input } from "./read/input.js";
export { parse, readValues } from "./read/parse.js";
export { Reader } from "./read/reader.js";
export { attributesAt, lastOf, nodeAt, positionAt, setKey, textAt } from "./shapes/events.js";
export { type Checkpoint, checkpointOf } from "./stream/checkpoint.js";
export { jsonReader } from "./stream/json-reader.js";
export type { Tape } from "./wasm/scanner.js";
export { isBlank, replaceIllegal } from "./write/escape.js";
export { compilePaths, PathMatcher } from "./write/matcher.js";
export { planWriting } from "./write/plan.js";
export { Serializer, type SerializerOptions, type ValuePart } from "./write/serializer.js";
export type { Style } from "./write/style.js";
export { writeDocument } from "./write/to-xml.js";
export { readerObjection } from "./write/verify.js";
export { createWalker } from "./write/walker.js";
