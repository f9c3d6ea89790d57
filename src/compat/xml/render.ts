import { type Descent, descend } from "../../surface/descend.js";
import { isRecord } from "../../surface/utilities.js";
import { Serializer, type Style } from "../../surface/writing.js";
import { LiveElement, type Piece } from "./live-element.js";

const ALL_FIVE = { ">": "&gt;", '"': "&quot;", "'": "&apos;" };
const STYLE: Style = { text: ALL_FIVE, attribute: ALL_FIVE, loose: true };

export interface Declaration {
  encoding?: string;
  standalone?: boolean;
}

/** An element's attributes and content, whichever way they were given. */
interface Parts {
  attributes: [string, unknown][];
  content: Content[];
}

type Content = string | { cdata: string } | { name: string; value: unknown };

const isStructure = (value: unknown): value is object => Array.isArray(value) || isRecord(value);
const textOf = (value: unknown): string => (value instanceof Date ? value.toISOString() : String(value));

function partsOf(value: unknown): Parts {
  const parts: Parts = { attributes: [], content: [] };
  function* gather(item: unknown): Descent {
    if (Array.isArray(item)) {
      for (const inner of item) yield [inner, gather(inner)];
    } else if (item instanceof LiveElement) {
      throw new TypeError("An xml.element needs a name: give it as {name: element}");
    } else if (isRecord(item)) {
      for (const [name, value] of Object.entries(item)) {
        if (name === "_attr") for (const entry of Object.entries(value ?? {})) parts.attributes.push(entry);
        else if (name !== "_cdata") parts.content.push({ name, value });
        else if ((value ?? "") !== "") parts.content.push({ cdata: textOf(value) });
      }
    } else if (item !== undefined && item !== null) {
      parts.content.push(textOf(item));
    }
  }
  if (isStructure(value)) descend(gather(value));
  else gather(value).next();
  return parts;
}

/** Writes values `depth` levels into a document, as text with a gap at each live element. */
export class Renderer {
  private readonly out: Serializer;
  private readonly pieces: Piece[] = [];

  constructor(
    private readonly indent: string,
    private readonly depth: number,
  ) {
    this.out = new Serializer(STYLE, { indent, newline: this.lineBreak(0), fragment: true });
  }

  /** A whole document. Text and live elements alternate in the result, which starts and ends with text. */
  document(input: unknown, declaration: Declaration | undefined): Piece[] {
    if (declaration) this.out.declaration(declaration);
    return this.topLevel(input);
  }

  /** A value pushed into a live element. As in the original, it is indented but does not start a line. */
  pushed(input: unknown): Piece[] {
    if (isStructure(input)) this.out.text(this.indent.repeat(this.depth));
    return this.topLevel(input);
  }

  private topLevel(input: unknown): Piece[] {
    const { attributes, content } = partsOf(input);
    if (attributes.length > 0)
      this.out.fail("misplaced-node", '"_attr" must be inside the element that it is for');
    descend(this.content(content));
    // The original ends the line after an empty-element tag, even the last one.
    const last = content.at(-1);
    if (typeof last === "object" && "name" in last && closesItself(last.value))
      this.out.text(this.indent && "\n");
    return [...this.pieces, this.out.finish()];
  }

  private *content(content: Content[]): Descent {
    for (const item of content) {
      if (typeof item === "string") this.out.text(item);
      else if ("cdata" in item) this.out.cdata(item.cdata);
      else yield [item.value, this.element(item.name, item.value)];
    }
  }

  private *element(name: string, value: unknown): Descent {
    const { out } = this;
    const isLive = value instanceof LiveElement;
    const { attributes, content } = partsOf(isLive ? value.content : value);
    out.open(name);
    for (const [key, item] of attributes) {
      if (item !== undefined && item !== null) out.attribute(key, String(item));
    }
    // Known at once, as the output before a live element cannot be changed later.
    if (isLive || content.some((item) => (typeof item === "string" ? item !== "" : "cdata" in item)))
      out.keepFlat();
    if (isLive) {
      const { indent } = this;
      const depth = this.depth + out.depth;
      out.endStartTag();
      this.pieces.push(out.take(), {
        element: value,
        render: (item) => new Renderer(indent, depth).pushed(item),
      });
    } else if (Array.isArray(value) && content.length === 0) {
      out.text(this.lineBreak(out.depth - 1));
    }
    yield* this.content(content);
    out.close(!closesItself(value));
  }

  private lineBreak(levels: number): string {
    return this.indent && `\n${this.indent.repeat(this.depth + levels)}`;
  }
}

/** Whether this value is written as `<name/>`. */
function closesItself(value: unknown): boolean {
  if (value === null) return true;
  if (!isRecord(value) || value instanceof LiveElement) return false;
  return Object.keys(value).every(
    (key) => key === "_attr" || (key === "_cdata" && (value[key] ?? "") === ""),
  );
}
