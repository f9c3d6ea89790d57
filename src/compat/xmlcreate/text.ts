import { replaceIllegal } from "../../surface/utilities.js";
import type { Serializer } from "../../surface/writing.js";
import { requireString, trial } from "./format.js";
import { type DefaultParent, isVersion2, type Version2Arguments, XmlLeaf } from "./node.js";

export interface ITextOptions {
  charData: string;
  /** Writes U+FFFD for what this node cannot hold, instead of throwing. */
  replaceInvalidCharsInCharData?: boolean;
}

/** A node that is one string. Version 2 calls it `charData`; version 1 has a name for each kind. */
export abstract class TextNode<Parent> extends XmlLeaf<Parent> {
  /** Made by version 1's positional form. */
  protected readonly positional: boolean;
  private readonly repairs: boolean;
  private value = "";

  constructor(...values: [text: string] | Version2Arguments<Parent, ITextOptions>) {
    const version2 = isVersion2<Parent, ITextOptions>(values);
    super(version2 ? values[0] : undefined);
    this.positional = !version2;
    this.repairs = version2 && values[2].replaceInvalidCharsInCharData === true;
    this.charData = version2 ? values[2].charData : values[0];
  }

  get charData(): string {
    return this.value;
  }

  set charData(text: string) {
    const given = requireString("charData", text);
    const value = this.repairs ? this.repair(replaceIllegal(given)) : given;
    this.writeText(trial(), value);
    this.value = value;
  }

  protected override write(out: Serializer): undefined {
    this.writeText(out, this.value);
  }

  protected writeText(out: Serializer, text: string): void {
    out.text(text);
  }

  protected repair(text: string): string {
    return text;
  }
}

export class XmlCharData<Parent = DefaultParent> extends TextNode<Parent> {
  protected override writeText(out: Serializer, text: string): void {
    out.text(text);
    // Version 1 writes `<a></a>` for an empty text, and version 2 `<a/>`.
    if (this.positional) out.endStartTag();
  }
}

/** The nodes whose string version 1 calls `text`. */
export abstract class NamedTextNode<Parent> extends TextNode<Parent> {
  get text(): string {
    return this.charData;
  }

  set text(text: string) {
    this.charData = text;
  }
}

export class XmlAttributeText<Parent = DefaultParent> extends NamedTextNode<Parent> {}

export class XmlCdata<Parent = DefaultParent> extends TextNode<Parent> {
  get data(): string {
    return this.charData;
  }

  set data(text: string) {
    this.charData = text;
  }

  protected override writeText(out: Serializer, text: string): void {
    if (text.includes("]]>")) out.fail("invalid-value", 'A CDATA section cannot hold "]]>"');
    out.cdata(text);
  }

  protected override repair(text: string): string {
    return text.replaceAll("]]>", "\uFFFD".repeat(3));
  }
}

export class XmlComment<Parent = DefaultParent> extends TextNode<Parent> {
  get content(): string {
    return this.charData;
  }

  set content(text: string) {
    this.charData = text;
  }

  protected override writeText(out: Serializer, text: string): void {
    out.comment(text);
  }

  protected override repair(text: string): string {
    return text.replace(/--|-$/g, (dashes) => "\uFFFD".repeat(dashes.length));
  }
}
