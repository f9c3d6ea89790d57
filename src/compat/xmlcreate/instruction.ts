import type { Serializer } from "../../surface/writing.js";
import { requireString, trial } from "./format.js";
import { type DefaultParent, isVersion2, type Version2Arguments, XmlLeaf } from "./node.js";

export interface IXmlProcInstOptions {
  target: string;
  content?: string;
}

export class XmlProcInst<Parent = DefaultParent> extends XmlLeaf<Parent> {
  private parts!: IXmlProcInstOptions;

  constructor(
    ...values: [target: string, content?: string] | Version2Arguments<Parent, IXmlProcInstOptions>
  ) {
    const version2 = isVersion2<Parent, IXmlProcInstOptions>(values);
    super(version2 ? values[0] : undefined);
    this.update(version2 ? values[2] : { target: values[0], content: values[1] });
  }

  get target(): string {
    return this.parts.target;
  }

  set target(target: string) {
    this.update({ ...this.parts, target });
  }

  get content(): string | undefined {
    return this.parts.content;
  }

  set content(content: string | undefined) {
    this.update({ ...this.parts, content });
  }

  protected override write(out: Serializer): undefined {
    out.instruction(this.target, this.content ?? "", this.content !== undefined);
  }

  private update({ target, content }: IXmlProcInstOptions): void {
    const parts = {
      target: requireString("target", target),
      content: content === undefined ? undefined : requireString("content", content),
    };
    trial().instruction(parts.target, parts.content ?? "");
    this.parts = parts;
  }
}
