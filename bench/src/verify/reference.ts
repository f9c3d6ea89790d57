import {
  ParseOption,
  XmlCData,
  XmlDocument,
  XmlElement,
  type XmlNamedNode,
  type XmlNode,
  XmlText,
  XmlTreeNode,
} from "libxml2-wasm";
import { type Digests, digestOf } from "./digest.js";
import type { Tree } from "./tree.js";

/** Apply the internal DTD subset, as xmltape does, and open nothing outside the document. */
const AS_A_CONFORMING_PROCESSOR =
  ParseOption.XML_PARSE_NOENT |
  ParseOption.XML_PARSE_DTDATTR |
  ParseOption.XML_PARSE_NO_XXE |
  ParseOption.XML_PARSE_HUGE;

function qualifiedName({ prefix, name }: XmlNamedNode): string {
  return prefix ? `${prefix}:${name}` : name;
}

function treeOf(element: XmlElement): Tree {
  const tree: Tree = { name: qualifiedName(element), attributes: Object.create(null), children: [] };
  for (const [prefix, uri] of Object.entries(element.nsDeclarations)) {
    tree.attributes[prefix ? `xmlns:${prefix}` : "xmlns"] = uri;
  }
  for (const attribute of element.attrs) tree.attributes[qualifiedName(attribute)] = attribute.value;
  for (let child: XmlNode | null = element.firstChild; child; child = nextSibling(child)) {
    if (child instanceof XmlElement) tree.children.push(treeOf(child));
    else if (child instanceof XmlText || child instanceof XmlCData) tree.children.push(child.content);
  }
  return tree;
}

// The wrapper of a processing instruction has no `next`.
function nextSibling(node: XmlNode): XmlNode | null {
  return node instanceof XmlTreeNode ? node.next : node.get("following-sibling::node()[1]");
}

export function referenceTree(xml: Uint8Array): Tree {
  const document = XmlDocument.fromBuffer(xml, { option: AS_A_CONFORMING_PROCESSOR });
  try {
    return treeOf(document.root);
  } finally {
    document.dispose();
  }
}

export function referenceDigests(xml: Uint8Array): Digests {
  const tree = referenceTree(xml);
  return { document: digestOf(tree, "document"), "by-name": digestOf(tree, "by-name") };
}
