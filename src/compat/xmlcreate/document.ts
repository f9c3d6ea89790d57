import { isName } from "../../surface/utilities.js";
import { readerObjection } from "../../surface/writing.js";
import { type IXmlDeclOptions, XmlDecl } from "./declaration.js";
import { type IXmlDtdOptions, XmlDtd } from "./dtd.js";
import { type IXmlElementOptions, XmlElement } from "./element.js";
import { type IStringOptions, serializerFor, trial } from "./format.js";
import { XmlProcInst } from "./instruction.js";
import { type AnyNode, detached, isOptions } from "./node.js";
import { MarkupParent } from "./parent.js";
import { XmlComment } from "./text.js";

export interface IXmlDocumentOptions {
  /** `false` allows any number of top-level elements and any text in the DTD. All else is always checked. */
  validation?: boolean;
}

const isElement = (node: AnyNode): boolean => node instanceof XmlElement;

/** Objects to the syntax of the DTD alone: any entity may be referred to, whatever `standalone` says. */
function syntaxObjection(prolog: string, content: string): string | undefined {
  const names = Array.from(prolog.matchAll(/&([^&;]+);/g), ([, name]) => name).filter(isName);
  const entities = Object.fromEntries(names.map((name) => [name, ""]));
  return readerObjection(prolog.replace(/^<\?xml[^>]*>/, ""), content, { entities });
}

export class XmlDocument extends MarkupParent<undefined> {
  private readonly validation: boolean;
  /** Version 1 is given its root at the start, and so puts the declaration and DTD in place by itself. */
  private readonly startsWithRoot: boolean;

  constructor(root: string | IXmlDocumentOptions = {}) {
    super();
    this.startsWithRoot = !isOptions(root);
    this.validation = !isOptions(root) || root.validation !== false;
    if (!isOptions(root)) this.element(root);
  }

  root(): XmlElement<this> {
    const root = this.nodes.find(isElement) as XmlElement<this> | undefined;
    return root ?? trial().fail("missing-root", "There is no root element");
  }

  element(name: string | IXmlElementOptions): XmlElement<this> {
    return this.addNew(XmlElement<this>, name);
  }

  decl(options: IXmlDeclOptions = {}): XmlDecl<this> {
    return this.add(new XmlDecl<this>(options), this.startsWithRoot ? 0 : undefined);
  }

  dtd(name: string | IXmlDtdOptions, sysId?: string, pubId?: string, index?: number): XmlDtd<this> {
    const node = new XmlDtd<this>(...detached(isOptions(name) ? name : { name, sysId, pubId }));
    const afterDeclaration = this.nodes[0] instanceof XmlDecl ? 1 : 0;
    return this.add(node, index ?? (this.startsWithRoot ? afterDeclaration : undefined));
  }

  override toString(options: IStringOptions = {}): string {
    const whole = this.validation ? { fragment: false, verify: syntaxObjection } : undefined;
    return this.serialize(serializerFor(options, whole), options);
  }

  protected override write(): readonly AnyNode[] {
    return this.nodes;
  }

  protected override accepts(node: AnyNode): boolean {
    if (isElement(node)) return !this.startsWithRoot || this.nodes.length === 0;
    return [XmlComment, XmlProcInst, XmlDecl, XmlDtd].some((kind) => node instanceof kind);
  }

  protected override checkInsertion(node: AnyNode, index: number): void {
    const { nodes } = this;
    if (
      node instanceof XmlDecl ? index > 0 || nodes[0] instanceof XmlDecl : nodes[index] instanceof XmlDecl
    ) {
      trial().fail("misplaced-node", "A document can have one XML declaration, which must come first");
    }
    if (
      node instanceof XmlDtd &&
      nodes.some((each, at) => each instanceof XmlDtd || (at < index && isElement(each)))
    ) {
      trial().fail("misplaced-node", "A document can have one DTD, before its root element");
    }
    if (this.validation && isElement(node) && nodes.some(isElement)) {
      trial().fail("multiple-roots", "A document can have only one root element");
    }
  }

  protected override checkRemoval(node: AnyNode): void {
    if (isElement(node)) trial().fail("missing-root", "The root element cannot be removed");
  }
}

/** Version 1 takes the name of the root element; version 2 takes options, or nothing. */
export function document(root?: string | IXmlDocumentOptions): XmlDocument {
  return new XmlDocument(root);
}
