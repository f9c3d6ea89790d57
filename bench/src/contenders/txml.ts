import type * as Txml from "txml/txml";
import { onlyRoot, type Tree } from "../verify/tree.js";
import type { Adapter, Model } from "./adapter.js";

type Nodes = (Txml.TNode | string)[];

function toNodes(nodes: Nodes): Tree["children"] {
  return nodes.flatMap((node): Tree["children"] => {
    if (typeof node === "string") return [node];
    if (node.tagName.startsWith("?")) return [];
    const attributes = node.attributes as Tree["attributes"];
    return [{ name: node.tagName, attributes, children: toNodes(node.children) }];
  });
}

export function adapt(txml: typeof Txml): Adapter {
  // By default it takes `link`, `meta` and others for HTML's void elements, and leaves references as written.
  const reading = { selfClosingTags: [], decodeEntities: true };
  const ordered: Model<Nodes> = {
    fromString: (xml) => txml.parse(xml, reading),
    // It keeps a DOCTYPE as a string beside the root, and would write that out as text.
    toXml: (nodes) => txml.stringify(nodes.filter(txml.isElementNode), { encodeEntities: true }),
    toTree: (nodes) => onlyRoot(toNodes(nodes)),
  };
  return { ordered };
}
