// How the document writes things, so that new markup looks like the old.
import { lineBefore } from "./content/lines.js";
import type { Outline, SourceElement } from "./source/outline.js";
import { contentEnd, readStartTag, type WrittenTag } from "./source/tags.js";
import { byName } from "./value/parts.js";

/** Each answer is looked for when it is first asked for, and only once. */
export class Habits {
  readonly lineEnd: string;
  private readonly groups = new Map<readonly SourceElement[], Map<string, SourceElement[]>>();
  private readonly tags = new Map<SourceElement, WrittenTag>();
  private readonly attributeOwners = new Map<string, Map<string, SourceElement>>();
  private firstQuote: string | undefined;
  private firstStep: string | undefined;
  private firstEmpty: string | undefined;

  constructor(
    private readonly text: string,
    private readonly outline: Outline,
    private readonly isHtml: boolean,
  ) {
    this.lineEnd = /\r\n?|\n/.exec(text)?.[0] ?? "\n";
  }

  get hasLines(): boolean {
    return this.text.includes(this.lineEnd);
  }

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
  get step(): string {
    if (this.firstStep !== undefined) return this.firstStep;
    const first = this.outline.elements.find((element) => this.stepIn(element) !== undefined);
    this.firstStep = (first && this.stepIn(first)) ?? "  ";
    return this.firstStep;
  }

  /** The end of a self-closing tag; empty if the document writes its empty elements as pairs. */
  get emptyEnd(): string {
    if (this.firstEmpty !== undefined) return this.firstEmpty;
    const { elements } = this.outline;
    const first =
      elements.find((each) => each.isSelfClosing) ?? elements.find((each) => this.isEmptyPair(each));
    this.firstEmpty = (first && this.emptyEndOf(first)) ?? (this.isHtml ? ">" : "/>");
    return this.firstEmpty;
  }

  /** The same for one element; `undefined` unless it is empty. */
  emptyEndOf(element: SourceElement): string | undefined {
    if (!element.isSelfClosing) return this.isEmptyPair(element) ? "" : undefined;
    const { start, end } = this.tagOf(element).tail;
    const tail = this.text.slice(start, end);
    return !tail.endsWith("/>") ? ">" : tail === "/>" ? tail : " />";
  }

  /** How much further in than the element its children stand, if they have lines. */
  stepIn({ start, children }: SourceElement): string | undefined {
    const inner = children[0] && lineBefore(this.text, children[0].start)?.indent;
    const outer = lineBefore(this.text, start)?.indent ?? "";
    return inner?.startsWith(outer) ? inner.slice(outer.length) : undefined;
  }

  /** An element for a new one of this name to look like: a child of `parent`, or else any. */
  modelFor(name: string, parent: SourceElement | undefined): SourceElement | undefined {
    return (parent && this.named(name, parent.children)?.[0]) ?? this.named(name, this.outline.elements)?.[0];
  }

  /** The first element of that name that has the attribute. */
  ownerOf(name: string, attribute: string): SourceElement | undefined {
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

  private isEmptyPair(element: SourceElement): boolean {
    return element.end > element.tagEnd && contentEnd(this.text, element) === element.tagEnd;
  }

  private named(name: string, among: readonly SourceElement[]): SourceElement[] | undefined {
    const groups = this.groups.get(among) ?? byName(among);
    this.groups.set(among, groups);
    return groups.get(name);
  }
}
