import { ParseOption, XmlCData, XmlComment, XmlDocument, XmlElement, XmlText } from "libxml2-wasm";

export { element, errorOf as refusal } from "../support/reading.js";

const OPTIONS = {
  option:
    ParseOption.XML_PARSE_NOENT |
    ParseOption.XML_PARSE_DTDATTR |
    ParseOption.XML_PARSE_HUGE |
    ParseOption.XML_PARSE_NO_XXE,
};

function withLibxml2<T>(xml: string | Uint8Array, use: (document: XmlDocument) => T): T {
  const document = XmlDocument.fromBuffer(typeof xml === "string" ? Buffer.from(xml) : xml, OPTIONS);
  try {
    return use(document);
  } finally {
    document.dispose();
  }
}

export const canonical = (xml: string | Uint8Array, withComments = true) =>
  withLibxml2(xml, (document) => document.canonicalizeToString({ withComments }));

/** Joins the strings that touch, and drops the empty ones. */
export function joinText(nodes) {
  const joined = [];
  for (const node of nodes) {
    if (typeof node === "string" && typeof joined.at(-1) === "string") joined.push(joined.pop() + node);
    else if (node !== "") joined.push(node);
  }
  return joined;
}

function fromLibxml2(node) {
  if (node instanceof XmlText || node instanceof XmlCData) return node.content;
  if (node instanceof XmlComment) return { type: "comment", value: node.content };
  if (!(node instanceof XmlElement))
    return { type: "instruction", target: node.eval("name()"), value: node.content };
  const attributes = Object.fromEntries(node.attrs.map(({ name, value }) => [name, value]));
  return {
    type: "element",
    name: node.name,
    attributes,
    children: joinText(node.find("node()").map(fromLibxml2)),
  };
}

/** The root element as libxml2 reads it, in lossless nodes with CDATA as text. */
export const readBack = (xml: string) => withLibxml2(xml, (document) => fromLibxml2(document.root));

export const node = (name, attributes = {}, ...children) => ({ type: "element", name, attributes, children });
export const lossless = (...children) => ({ type: "document", children });
