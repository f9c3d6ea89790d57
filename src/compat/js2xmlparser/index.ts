import { XmlDecl } from "../xmlcreate/declaration.js";
import { XmlDtd } from "../xmlcreate/dtd.js";
import { XmlElement } from "../xmlcreate/element.js";
import { lineBreakOf } from "../xmlcreate/format.js";
import type { XmlNode } from "../xmlcreate/node.js";
import { Absent, fill } from "./fill.js";
import type { IOptions } from "./options.js";

export type {
  IDeclarationOptions,
  IDtdOptions,
  IFormatOptions,
  IOptions,
  ITypeHandlers,
  IWrapHandlers,
} from "./options.js";
export { Absent };

/** Writes a value as a document whose root element is `root`. */
export function parse(root: string, object: unknown, options: IOptions = {}): string {
  const { declaration = {}, dtd = {}, format, replaceInvalidChars, useSelfClosingTagIfEmpty } = options;
  const nodes: XmlNode<unknown>[] = [];
  if (declaration.include ?? true) nodes.push(new XmlDecl(declaration));
  if (dtd.include) {
    if (dtd.name === undefined) throw new TypeError("options.dtd.name is needed with options.dtd.include");
    nodes.push(new XmlDtd(dtd.name, dtd.sysId, dtd.pubId));
  }
  const element = new XmlElement(undefined, true, {
    name: root,
    replaceInvalidCharsInName: replaceInvalidChars,
    useSelfClosingTagIfEmpty,
  });
  fill(element, object, options);
  return [...nodes, element].map((node) => node.toString(format)).join(lineBreakOf(format));
}

/** Adds a value to an element made with xmlcreate. */
export function parseToExistingElement(
  element: XmlElement<unknown>,
  object: unknown,
  options: IOptions = {},
): void {
  fill(element, object, options);
}

/** What a default import of the original, a CommonJS module, gives. */
export default { Absent, parse, parseToExistingElement };
