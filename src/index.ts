export { XmlError } from "./errors/xml-error.js";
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
export { defineFields, type Field, type Fields, type Row } from "./options/fields.js";
export type { CsvOptions, Limits, Options } from "./options/types.js";
export { toJson, toJsonBytes } from "./parse/json.js";
export { parse, select } from "./parse/values.js";
export { check } from "./read/check.js";
export type { Input } from "./read/input/input.js";
export { csvStream } from "./stream/csv-stream.js";
export { type EventHandlers, type EventParser, eventParser } from "./stream/event-parser.js";
export { jsonStream } from "./stream/json-stream.js";
export { records } from "./stream/records.js";
export type { Source } from "./stream/source.js";
export { xmlStream } from "./stream/xml-stream.js";
export * from "./write/index.js";
