// For the replacements that keep instructions and the DOCTYPE as the document spells them.
import { Departure, type Dialect, parserFor } from "../surface/dialects.js";
import { describe, type LosslessElement, type LosslessNode, type Options } from "../surface/utilities.js";
import { Serializer, type Style } from "../surface/writing.js";

/** An instruction, a declaration or a DOCTYPE, with its angle brackets. */
export interface MarkupNode {
  type: "markup";
  value: string;
}

export interface WrittenElement extends Omit<LosslessElement, "children"> {
  children: WrittenNode[];
}

export type WrittenNode = Exclude<LosslessNode, LosslessElement> | WrittenElement | MarkupNode;

const AS_WRITTEN = Departure.Fragment | Departure.AsWritten | Departure.MarkupNodes | Departure.UnreadAsText;

/** Any number of roots, line ends unchanged, and unread references as text. */
export const asWrittenDialect = (departures = 0): Dialect => ({ departures: AS_WRITTEN | departures });

export function readNodes(input: unknown, options: Options, departures?: number): WrittenNode[] {
  const all: Options = { ...options, shape: "lossless", limits: { depth: Infinity } };
  return (parserFor(all, asWrittenDialect(departures))(input) as { children: WrittenNode[] }).children;
}

export function splitInstruction(markup: string): { name: string; body: string } {
  const inner = markup.slice(2).replace(/\?>$/, "");
  const [start, name] = /^([^ \t\r\n]*)[ \t\r\n]*/.exec(inner) as RegExpExecArray;
  return { name, body: inner.slice(start.length) };
}

/** A serializer of fragments that also takes markup whose spelling is to be kept. */
export class MarkupSerializer extends Serializer {
  private written = "";

  constructor(
    style: Style,
    private readonly isHtml = false,
  ) {
    super(style, { fragment: true });
  }

  /** Refuses what would not be read back as one piece of markup, so that text cannot become tags. */
  asWritten(markup: string): void {
    // The element would be swallowed by markup that is left open.
    const [first, ...rest] = readNodes(
      `${this.guard.legal(markup)}<end/>`,
      { mode: this.isHtml ? "html" : "recover" },
      Departure.SkipSubset | Departure.LooseTags,
    );
    if (typeof first !== "object" || first.type !== "markup" || first.value !== markup || rest.length === 0) {
      this.fail("invalid-instruction", `${describe(markup)} is not one instruction or declaration`);
    }
    this.unescaped(markup);
  }

  /** Closes an empty element as HTML does, as in `<br>`. */
  closeVoid(): void {
    this.close(false);
    this.written += `${this.take().slice(0, -"/>".length)}>`;
  }

  /** The caller answers for what the text holds. */
  unescaped(text: string): void {
    this.endStartTag();
    this.written += this.take() + text;
  }

  override finish(): string {
    return this.written + super.finish();
  }
}
