// Finds out how the original is formatted (quotes, indentation, empty elements), so that new markup can look like the
// old.
import type { Options } from "../surface/utilities.js";
import { lineBefore } from "./content/lines.js";
import type { Outline, SourceElement } from "./source/outline.js";
import { contentEnd, readStartTag, type WrittenTag } from "./source/tags.js";
import { WrittenAttributes } from "./source/written-attributes.js";
import { byName } from "./value/parts.js";

/** Each question is answered when it is first asked, and the answer is kept. */
export class DocumentStyle {
  readonly lineEnd: string;
  private readonly isHtml: boolean;
  private readonly groups = new Map<readonly SourceElement[], Map<string, SourceElement[]>>();
  private readonly tags = new Map<SourceElement, WrittenTag>();
  private readonly attributes = new Map<SourceElement, WrittenAttributes>();
  private readonly attributeOwners = new Map<string, Map<string, SourceElement>>();
  private firstQuote: string | undefined;
  private firstIndentStep: string | undefined;
  private firstEmptyTagEnd: string | undefined;

  constructor(
    private readonly text: string,
    private readonly outline: Outline,
    private readonly options: Options,
  ) {
    this.isHtml = options.mode === "html";
    this.lineEnd = /\r\n?|\n/.exec(text)?.[0] ?? "\n";
  }

  get hasLines(): boolean {
    return this.text.includes(this.lineEnd);
  }

  /** The quote around the document's first quoted attribute. */
  get quote(): string {
    if (this.firstQuote) return this.firstQuote;
    const quoteOf = (element: SourceElement) => this.tagOf(element).attributes[0]?.quote;
    const first = this.outline.elements.find(
      (element) => element.attributeNames.length > 0 && quoteOf(element),
    );
    this.firstQuote = (first && quoteOf(first)) || '"';
    return this.firstQuote;
  }

  /** One level of indentation. */
  get indentStep(): string {
    if (this.firstIndentStep !== undefined) return this.firstIndentStep;
    const first = this.outline.elements.find((element) => this.indentStepIn(element) !== undefined);
    this.firstIndentStep = (first && this.indentStepIn(first)) ?? "  ";
    return this.firstIndentStep;
  }

  /** The end of a self-closing tag; empty if the document writes its empty elements as pairs. */
  get emptyTagEnd(): string {
    if (this.firstEmptyTagEnd !== undefined) return this.firstEmptyTagEnd;
    const { elements } = this.outline;
    const first =
      elements.find((each) => each.isSelfClosing) ?? elements.find((each) => this.isEmptyPair(each));
    this.firstEmptyTagEnd = (first && this.emptyTagEndOf(first)) ?? (this.isHtml ? ">" : "/>");
    return this.firstEmptyTagEnd;
  }

  /**
   * How one element is written empty: the end of its self-closing tag, or `""` for a pair of tags. It is `undefined` if
   * the element has content.
   */
  emptyTagEndOf(element: SourceElement): string | undefined {
    if (!element.isSelfClosing) return this.isEmptyPair(element) ? "" : undefined;
    const { start, end } = this.tagOf(element).tail;
    const tail = this.text.slice(start, end);
    return !tail.endsWith("/>") ? ">" : tail === "/>" ? tail : " />";
  }

  /** How much deeper than the element its children are indented; `undefined` if they do not begin lines. */
  indentStepIn({ start, children }: SourceElement): string | undefined {
    const inner = children[0] && lineBefore(this.text, children[0].start)?.indent;
    const outer = lineBefore(this.text, start)?.indent ?? "";
    return inner?.startsWith(outer) ? inner.slice(outer.length) : undefined;
  }

  /**
   * The element whose layout a new element of this name should copy: a child of `parent` if it has one, or else the
   * first in the document.
   */
  modelFor(name: string, parent: SourceElement | undefined): SourceElement | undefined {
    return (parent && this.named(name, parent.children)?.[0]) ?? this.named(name, this.outline.elements)?.[0];
  }

  /** The first element of that name that has the attribute. */
  firstWithAttribute(name: string, attribute: string): SourceElement | undefined {
    let owners = this.attributeOwners.get(name);
    if (!owners) {
      const elements = this.named(name, this.outline.elements) ?? [];
      owners = new Map(
        elements.flatMap((each) => each.attributeNames.map((key) => [key, each] as const)).reverse(),
      );
      this.attributeOwners.set(name, owners);
    }
    return owners.get(attribute);
  }

  tagOf(element: SourceElement): WrittenTag {
    const tag = this.tags.get(element) ?? readStartTag(this.text, element, this.isHtml);
    this.tags.set(element, tag);
    return tag;
  }

  attributesOf(element: SourceElement): WrittenAttributes {
    const attributes =
      this.attributes.get(element) ?? new WrittenAttributes(element, this.tagOf(element), this.options);
    this.attributes.set(element, attributes);
    return attributes;
  }

  private isEmptyPair(element: SourceElement): boolean {
    return element.end > element.tagEnd && contentEnd(this.text, element) === element.tagEnd;
  }

  private named(name: string, among: readonly SourceElement[]): SourceElement[] | undefined {
    const groups = this.groups.get(among) ?? byName(among);
    this.groups.set(among, groups);
    return groups.get(name);
  }
}
