// For the replacements that keep instructions and the DOCTYPE as the document spells them.
import {
  type Config,
  describe,
  documentConfig,
  type LosslessElement,
  type LosslessNode,
  type Options,
  readValues,
  Serializer,
  Setting,
  type Style,
} from "../core.js";

/** An instruction, a declaration or a DOCTYPE, with its angle brackets. */
export interface MarkupNode {
  type: "markup";
  value: string;
}

export interface WrittenElement extends Omit<LosslessElement, "children"> {
  children: WrittenNode[];
}

export type WrittenNode = Exclude<LosslessNode, LosslessElement> | WrittenElement | MarkupNode;

/** Any number of roots, any depth, line ends unchanged, and unread references as text. */
export function asWrittenConfig(options: Options, settings = 0): Config {
  const config = documentConfig({ ...options, shape: "lossless", limits: { depth: Infinity } });
  config.flags &= ~Setting.Lossless;
  config.flags |= Setting.Fragment | Setting.Verbatim | Setting.MarkupNodes | settings;
  return config;
}

export function readNodes(input: unknown, config: Config): WrittenNode[] {
  return (readValues(input, config)[0] as { children: WrittenNode[] }).children;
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
    const config = asWrittenConfig(
      { mode: this.isHtml ? "html" : "recover" },
      Setting.IgnoreSubset | Setting.LooseTags,
    );
    // The element would be swallowed by markup that is left open.
    const [first, ...rest] = readNodes(`${this.guard.legal(markup)}<end/>`, config);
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
