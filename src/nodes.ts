/** A place in the input. `offset` counts bytes for UTF-8 bytes, otherwise UTF-16 units of the text. */
export interface Point {
  line: number;
  column: number;
  offset: number;
}

/** From an element's `<` to just after its last `>`. */
export interface Position {
  start: Point;
  end: Point;
}

export type Attributes = Record<string, string>;

export interface OrderedElement {
  name: string;
  attributes: Attributes;
  children: OrderedNode[];
  /** With `namespaces: "resolve"`; empty when the element is in no namespace. */
  uri?: string;
  /** With `positions: true`. */
  position?: Position;
}

export type OrderedNode = OrderedElement | string;

export type MicroXmlElement = [name: string, attributes: Attributes, children: MicroXmlNode[]];

export type MicroXmlNode = MicroXmlElement | string;

/** Numbers, booleans and `null` occur only with the `types` option. */
export type CompactValue = string | number | boolean | null | CompactObject | CompactValue[];

export interface CompactObject {
  [key: string]: CompactValue;
}

export interface LosslessDocument {
  type: "document";
  children: LosslessNode[];
}

export interface LosslessElement {
  type: "element";
  name: string;
  attributes: Attributes;
  children: LosslessNode[];
  selfClosing: boolean;
  /** With `namespaces: "resolve"`; empty when the element is in no namespace. */
  uri?: string;
  /** With `positions: true`. */
  position?: Position;
}

export interface CdataNode {
  type: "cdata";
  value: string;
}

export interface CommentNode {
  type: "comment";
  value: string;
}

export interface InstructionNode {
  type: "instruction";
  target: string;
  value: string;
}

/** A reference in content to an entity that was not read. */
export interface ReferenceNode {
  type: "reference";
  name: string;
}

export interface DeclarationNode {
  type: "declaration";
  version: string;
  encoding?: string;
  standalone?: boolean;
}

export interface DoctypeNode {
  type: "doctype";
  name: string;
  publicId?: string;
  systemId?: string;
  /** The internal subset as written, without its brackets. */
  subset?: string;
}

export type LosslessNode =
  | string
  | LosslessElement
  | CdataNode
  | CommentNode
  | InstructionNode
  | ReferenceNode
  | DeclarationNode
  | DoctypeNode;

/** What a whole document becomes in each shape. */
export interface DocumentByShape {
  ordered: OrderedElement;
  compact: CompactObject;
  microxml: MicroXmlElement;
  lossless: LosslessDocument;
}

/** What a selected element becomes in each shape. */
export interface RecordByShape {
  ordered: OrderedElement;
  compact: CompactValue;
  microxml: MicroXmlElement;
  lossless: LosslessElement;
}

export type Shape = keyof DocumentByShape;

/** Bytes in an `ArrayBuffer` of their own, in a spelling that TypeScript before 5.7 reads too. */
export type OwnBytes = ReturnType<Uint8Array["slice"]>;
