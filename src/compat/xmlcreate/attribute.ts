import type { Serializer, ValuePart } from "../../surface/writing.js";
import { type IStringOptions, serializerFor } from "./format.js";
import { checkedName, type INameOptions } from "./named.js";
import { type AnyNode, type DefaultParent, isVersion2, type Version2Arguments, XmlNode } from "./node.js";
import {
  characterNumber,
  type IXmlCharRefOptions,
  type IXmlEntityRefOptions,
  newCharRef,
  XmlCharRef,
  XmlEntityRef,
} from "./references.js";
import { type ITextOptions, XmlAttributeText } from "./text.js";

export type AttributeValue = string | AnyNode | (string | AnyNode)[];

function partOf(node: AnyNode): ValuePart {
  if (node instanceof XmlCharRef) return { reference: characterNumber(node.char, node.hex) };
  return node instanceof XmlEntityRef ? { reference: node.name } : (node as XmlAttributeText).charData;
}

export class XmlAttribute<Parent = DefaultParent> extends XmlNode<Parent> {
  private readonly repairs: boolean | undefined;
  private value = "";

  constructor(...values: [name: string, value: AttributeValue] | Version2Arguments<Parent, INameOptions>) {
    const version2 = isVersion2<Parent, INameOptions>(values);
    super(version2 ? values[0] : undefined);
    this.repairs = version2 && values[2].replaceInvalidCharsInName;
    this.name = version2 ? values[2].name : values[0];
    for (const part of version2 ? [] : [values[1]].flat()) {
      this.insertChild(typeof part === "string" ? new XmlAttributeText(part) : part);
    }
  }

  get name(): string {
    return this.value;
  }

  set name(name: string) {
    this.value = checkedName(name, this.repairs, "an attribute");
  }

  text(text: string | ITextOptions, index?: number): XmlAttributeText<this> {
    return this.addNew(XmlAttributeText<this>, text, index);
  }

  charRef(char: string | IXmlCharRefOptions, hex?: boolean, index?: number): XmlCharRef<this> {
    return this.add(newCharRef<this>(char, hex), index);
  }

  entityRef(entity: string | IXmlEntityRefOptions, index?: number): XmlEntityRef<this> {
    return this.addNew(XmlEntityRef<this>, entity, index);
  }

  override toString(options: IStringOptions = {}): string {
    const out = serializerFor(options);
    out.open("a");
    this.write(out);
    return out.finish().slice("<a ".length, -"/>".length);
  }

  protected override write(out: Serializer): undefined {
    out.attributeParts(this.name, this.nodes.map(partOf));
  }

  protected override accepts(node: AnyNode): boolean {
    return node instanceof XmlAttributeText || node instanceof XmlCharRef || node instanceof XmlEntityRef;
  }

  protected override checkRemoval(): void {
    if (this.nodes.length === 1) throw new Error("An attribute's only child cannot be removed");
  }
}
