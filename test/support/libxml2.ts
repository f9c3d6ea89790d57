import { ParseOption, XmlCData, XmlDocument, XmlElement, XmlText } from "libxml2-wasm";

const option =
  ParseOption.XML_PARSE_NOENT |
  ParseOption.XML_PARSE_DTDATTR |
  ParseOption.XML_PARSE_HUGE |
  ParseOption.XML_PARSE_NO_XXE |
  ParseOption.XML_PARSE_SKIP_IDS |
  ParseOption.XML_PARSE_NOWARNING;

export function withLibxml2<T>(xml: string | Uint8Array, use: (document: XmlDocument) => T): T {
  const document = XmlDocument.fromBuffer(typeof xml === "string" ? Buffer.from(xml) : xml, { option });
  try {
    return use(document);
  } finally {
    document.dispose();
  }
}

const qualified = (node) => (node.prefix ? `${node.prefix}:${node.name}` : node.name);

function toOrdered(element: XmlElement) {
  const declarations = Object.entries(element.nsDeclarations).map(([prefix, uri]) => [
    prefix ? `xmlns:${prefix}` : "xmlns",
    uri,
  ]);
  const attributes = element.attrs.map((attribute) => [qualified(attribute), attribute.value]);
  const children = [];
  for (const child of element.find("node()")) {
    if (child instanceof XmlElement) children.push(toOrdered(child));
    else if (!(child instanceof XmlText || child instanceof XmlCData) || child.content === "") continue;
    else children.push(typeof children.at(-1) === "string" ? children.pop() + child.content : child.content);
  }
  return {
    name: qualified(element),
    attributes: Object.fromEntries([...declarations, ...attributes]),
    children,
  };
}

/** The ordered shape with all whitespace, as libxml2 reads it. Its namespace declarations come first. */
export const libxml2Ordered = (xml: string | Uint8Array) => withLibxml2(xml, ({ root }) => toOrdered(root));
