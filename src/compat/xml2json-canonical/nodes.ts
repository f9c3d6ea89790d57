/** An array, or with `extractOnlyChilds` the only node. */
export type Content = ContentNode | ContentNode[];

export interface DocumentNode {
  type: "xml";
  /** What follows `<?xml `, or `null` for no declaration. Without this key: version 1.0 in UTF-8. */
  declaration?: string | null;
  content?: Content;
}

export interface ElementNode {
  type: "element";
  name: string;
  attrs?: Record<string, string>;
  selfClosing?: boolean;
  content?: Content;
}

export interface TextualNode {
  type: "text" | "comment" | "cdata" | "doctype";
  content: string;
}

export interface InstructionNode {
  type: "instruction";
  name: string;
  content: string;
}

/** A string is text, as `textNodesToStr` gives it. */
export type ContentNode = ElementNode | TextualNode | InstructionNode | string;

export const USUAL_DECLARATION = 'version="1.0" encoding="UTF-8"';
