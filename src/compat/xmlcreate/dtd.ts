import type { Serializer } from "../../surface/writing.js";
import { type IStringOptions, indentOf, lineBreakOf, trial } from "./format.js";
import { XmlProcInst } from "./instruction.js";
import { type AnyNode, type DefaultParent, isVersion2, type Version2Arguments } from "./node.js";
import { MarkupParent } from "./parent.js";
import { type IXmlEntityRefOptions, NamedReference } from "./references.js";
import { NamedTextNode, XmlComment } from "./text.js";

export interface IXmlDtdOptions {
  name: string;
  sysId?: string;
  pubId?: string;
}

export interface IDtdTextOptions {
  charData: string;
}

/** A declaration whose text is DTD syntax. The document checks that when it is written. */
abstract class DtdDeclaration<Parent> extends NamedTextNode<Parent> {
  protected abstract readonly keyword: string;

  override toString(): string {
    return `<!${this.keyword} ${this.charData}>`;
  }
}

export class XmlDtdAttlist<Parent = DefaultParent> extends DtdDeclaration<Parent> {
  protected readonly keyword = "ATTLIST";
}

export class XmlDtdElement<Parent = DefaultParent> extends DtdDeclaration<Parent> {
  protected readonly keyword = "ELEMENT";
}

export class XmlDtdEntity<Parent = DefaultParent> extends DtdDeclaration<Parent> {
  protected readonly keyword = "ENTITY";
}

export class XmlDtdNotation<Parent = DefaultParent> extends DtdDeclaration<Parent> {
  protected readonly keyword = "NOTATION";
}

export class XmlDtdParamEntityRef<Parent = DefaultParent> extends NamedReference<Parent> {
  override toString(): string {
    return `%${this.name};`;
  }
}

export class XmlDtd<Parent = DefaultParent> extends MarkupParent<Parent> {
  private parts!: IXmlDtdOptions;

  constructor(
    ...values: [name: string, sysId?: string, pubId?: string] | Version2Arguments<Parent, IXmlDtdOptions>
  ) {
    const version2 = isVersion2<Parent, IXmlDtdOptions>(values);
    super(version2 ? values[0] : undefined);
    this.update(version2 ? values[2] : { name: values[0], sysId: values[1], pubId: values[2] });
  }

  get name(): string {
    return this.parts.name;
  }

  set name(name: string) {
    this.update({ ...this.parts, name });
  }

  get sysId(): string | undefined {
    return this.parts.sysId;
  }

  set sysId(sysId: string | undefined) {
    this.update({ ...this.parts, sysId });
  }

  get pubId(): string | undefined {
    return this.parts.pubId;
  }

  set pubId(pubId: string | undefined) {
    this.update({ ...this.parts, pubId });
  }

  attlist(text: string | IDtdTextOptions, index?: number): XmlDtdAttlist<this> {
    return this.addNew(XmlDtdAttlist<this>, text, index);
  }

  element(text: string | IDtdTextOptions, index?: number): XmlDtdElement<this> {
    return this.addNew(XmlDtdElement<this>, text, index);
  }

  entity(text: string | IDtdTextOptions, index?: number): XmlDtdEntity<this> {
    return this.addNew(XmlDtdEntity<this>, text, index);
  }

  notation(text: string | IDtdTextOptions, index?: number): XmlDtdNotation<this> {
    return this.addNew(XmlDtdNotation<this>, text, index);
  }

  paramEntityRef(entity: string | IXmlEntityRefOptions, index?: number): XmlDtdParamEntityRef<this> {
    return this.addNew(XmlDtdParamEntityRef<this>, entity, index);
  }

  protected override write(out: Serializer, options: IStringOptions): undefined {
    const lineBreak = lineBreakOf(options);
    const lines = this.nodes.map((node) => lineBreak + indentOf(options) + node.toString(options));
    const subset = lines.length === 0 ? undefined : lines.join("") + lineBreak;
    out.doctype({ name: this.name, systemId: this.sysId, publicId: this.pubId, subset });
  }

  protected override accepts(node: AnyNode): boolean {
    return [DtdDeclaration, XmlDtdParamEntityRef, XmlComment, XmlProcInst].some(
      (kind) => node instanceof kind,
    );
  }

  private update({ name, sysId, pubId }: IXmlDtdOptions): void {
    trial().doctype({ name, systemId: sysId, publicId: pubId });
    this.parts = { name, sysId, pubId };
  }
}
