import { type IXmlProcInstOptions, XmlProcInst } from "./instruction.js";
import { detached, isOptions, XmlNode } from "./node.js";
import { type ITextOptions, XmlComment } from "./text.js";

/** A node that can hold comments and instructions: a document, a DTD or an element. */
export abstract class MarkupParent<Parent> extends XmlNode<Parent> {
  comment(content: string | ITextOptions, index?: number): XmlComment<this> {
    return this.addNew(XmlComment<this>, content, index);
  }

  procInst(target: string | IXmlProcInstOptions, content?: string, index?: number): XmlProcInst<this> {
    return this.add(
      new XmlProcInst<this>(...detached(isOptions(target) ? target : { target, content })),
      index,
    );
  }
}
