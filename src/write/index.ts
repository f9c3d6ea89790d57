export type { DoctypeBuilder } from "./builder/doctype.js";
export { type DocumentBuilder, document } from "./builder/document.js";
export type { ElementBuilder } from "./builder/element.js";
export { toXml } from "./to-xml.js";
