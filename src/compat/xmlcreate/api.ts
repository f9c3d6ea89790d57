export { XmlAttribute } from "./attribute.js";
export { type IXmlDeclOptions, type IXmlDeclOptions as IDeclarationOptions, XmlDecl } from "./declaration.js";
export { document, type IXmlDocumentOptions, XmlDocument } from "./document.js";
export {
  type IDtdTextOptions as IXmlDtdAttlistOptions,
  type IDtdTextOptions as IXmlDtdElementOptions,
  type IDtdTextOptions as IXmlDtdEntityOptions,
  type IDtdTextOptions as IXmlDtdNotationOptions,
  type IXmlDtdOptions,
  XmlDtd,
  XmlDtdAttlist,
  XmlDtdElement,
  XmlDtdEntity,
  XmlDtdNotation,
  XmlDtdParamEntityRef,
} from "./dtd.js";
export { type IXmlElementOptions, XmlElement } from "./element.js";
export type { IStringOptions } from "./format.js";
export { type IXmlProcInstOptions, XmlProcInst } from "./instruction.js";
export type { INameOptions as IXmlAttributeOptions } from "./named.js";
export { XmlNode } from "./node.js";
export {
  type IXmlCharRefOptions,
  type IXmlEntityRefOptions,
  type IXmlEntityRefOptions as IXmlDtdParamEntityRefOptions,
  XmlCharRef,
  XmlEntityRef,
} from "./references.js";
export {
  type ITextOptions as IXmlAttributeTextOptions,
  type ITextOptions as IXmlCdataOptions,
  type ITextOptions as IXmlCharDataOptions,
  type ITextOptions as IXmlCommentOptions,
  XmlAttributeText,
  XmlCdata,
  XmlCharData,
  XmlComment,
} from "./text.js";
