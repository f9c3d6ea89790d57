import type { Serializer } from "../../surface/writing.js";
import { type AttributeValue, XmlAttribute } from "./attribute.js";
import { trial } from "./format.js";
import { XmlProcInst } from "./instruction.js";
import { checkedName, type INameOptions } from "./named.js";
import {
  type AnyNode,
  type DefaultParent,
  detached,
  isOptions,
  isVersion2,
  type Version2Arguments,
} from "./node.js";
import { MarkupParent } from "./parent.js";
import {
  type IXmlCharRefOptions,
  type IXmlEntityRefOptions,
  newCharRef,
  XmlCharRef,
  XmlEntityRef,
} from "./references.js";
import { type ITextOptions, XmlCdata, XmlCharData, XmlComment } from "./text.js";

export interface IXmlElementOptions extends INameOptions {
  /** Default true. */
  useSelfClosingTagIfEmpty?: boolean;
}

const isAttribute = (node: AnyNode): boolean => node instanceof XmlAttribute;

export class XmlElement<Parent = DefaultParent> extends MarkupParent<Parent> {
  private readonly options: IXmlElementOptions;

  constructor(...values: [name: string] | Version2Arguments<Parent, IXmlElementOptions>) {
    const version2 = isVersion2<Parent, IXmlElementOptions>(values);
    super(version2 ? values[0] : undefined);
    this.options = version2 ? { ...values[2] } : { name: values[0] };
    this.name = this.options.name;
  }

  get name(): string {
    return this.options.name;
  }

  set name(name: string) {
    this.options.name = checkedName(name, this.options.replaceInvalidCharsInName, "an element");
  }

  attribute(options: INameOptions): XmlAttribute<this>;
  attribute(name: string, value: AttributeValue, index?: number): XmlAttribute<this>;
  attribute(name: string | INameOptions, value?: AttributeValue, index?: number): XmlAttribute<this> {
    const node = isOptions(name)
      ? new XmlAttribute<this>(...detached(name))
      : new XmlAttribute<this>(name, value as AttributeValue);
    return this.add(node, index);
  }

  attributes(): XmlAttribute<this>[] {
    return this.nodes.filter(isAttribute) as XmlAttribute<this>[];
  }

  element(name: string | IXmlElementOptions, index?: number): XmlElement<this> {
    return this.addNew(XmlElement<this>, name, index);
  }

  charData(text: string | ITextOptions, index?: number): XmlCharData<this> {
    return this.addNew(XmlCharData<this>, text, index);
  }

  cdata(text: string | ITextOptions, index?: number): XmlCdata<this> {
    return this.addNew(XmlCdata<this>, text, index);
  }

  charRef(char: string | IXmlCharRefOptions, hex?: boolean, index?: number): XmlCharRef<this> {
    return this.add(newCharRef<this>(char, hex), index);
  }

  entityRef(entity: string | IXmlEntityRefOptions, index?: number): XmlEntityRef<this> {
    return this.addNew(XmlEntityRef<this>, entity, index);
  }

  protected override write(out: Serializer): readonly AnyNode[] {
    out.open(this.name);
    return [...this.attributes(), ...this.nodes.filter((node) => !isAttribute(node))];
  }

  protected override writeEnd(out: Serializer): void {
    out.close(this.options.useSelfClosingTagIfEmpty === false);
  }

  protected override accepts(node: AnyNode): boolean {
    const kinds = [
      XmlElement,
      XmlCharData,
      XmlAttribute,
      XmlCdata,
      XmlComment,
      XmlProcInst,
      XmlCharRef,
      XmlEntityRef,
    ];
    return kinds.some((kind) => node instanceof kind);
  }

  protected override checkInsertion(node: AnyNode): void {
    if (node instanceof XmlAttribute && this.attributes().some(({ name }) => name === node.name)) {
      trial().fail("duplicate-attribute", `<${this.name}> already has the attribute "${node.name}"`);
    }
  }
}
