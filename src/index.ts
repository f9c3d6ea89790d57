export { XmlError } from "./error.js";
export type {
  Attributes,
  CdataNode,
  CommentNode,
  CompactObject,
  CompactValue,
  DeclarationNode,
  DoctypeNode,
  DocumentByShape,
  InstructionNode,
  LosslessDocument,
  LosslessElement,
  LosslessNode,
  MicroXmlElement,
  MicroXmlNode,
  OrderedElement,
  OrderedNode,
  Point,
  Position,
  RecordByShape,
  ReferenceNode,
  Shape,
} from "./nodes.js";
export type { Limits, Options } from "./options/types.js";
export { check } from "./read/check.js";
export type { Input } from "./read/input.js";
export { parse, select } from "./read/parse.js";
export { toJson, toJsonBytes } from "./read/to-json.js";
export { type EventHandlers, type EventParser, eventParser } from "./stream/event-parser.js";
export { jsonStream } from "./stream/json-stream.js";
export { records } from "./stream/records.js";
export type { Source } from "./stream/source.js";
export * from "./write/index.js";
